import java.util.List;
import kotlin.collections.CollectionsKt;
import kotlin.sequences.SequencesKt;
import kotlin.text.Regex;
import kotlin.text.StringsKt;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.builder.ToStringBuilder;
import org.apache.commons.lang3.builder.ToStringStyle;
import org.apache.commons.lang3.math.Fraction;
import org.apache.commons.lang3.time.DurationFormatUtils;

/** Calls the copies of commons-lang3 and of Kotlin's library that D8 put in an APK. */
public class InsideApk {
  private final int[] sizes = ArrayUtils.addAll(new int[] {1, 2}, 3);
  private final String name = "apk";

  public static void main(String[] args) {
    System.out.println(StringUtils.abbreviate("abcdefghijklmno", 10)); // expect: abcdefg...
    System.out.println(StringUtils.center(StringUtils.swapCase("Dalvik"), 10, '*')); // expect: **dALVIK**
    System.out.println(StringUtils.stripAccents("\u00e9clair")); // expect: eclair
    System.out.println(Fraction.getFraction(3, 4).add(Fraction.getFraction("1 5/6"))); // expect: 31/12
    System.out.println(DurationFormatUtils.formatDurationWords(90_061_000, true, true)); // expect: 1 day 1 hour 1 minute 1 second
    String fields = ToStringBuilder.reflectionToString(new InsideApk(), ToStringStyle.SHORT_PREFIX_STYLE);
    System.out.println(fields); // expect: InsideApk[name=apk,sizes={1,2,3}]

    System.out.println(StringsKt.padStart("7", 3, '0')); // expect: 007
    System.out.println(StringsKt.trimIndent("\n    a\n      b\n").replace('\n', '|')); // expect: a|  b
    System.out.println(new Regex("(\\w+)@(\\w+)").replace("dx@dalvik", "$2.$1")); // expect: dalvik.dx
    System.out.println(CollectionsKt.chunked(List.of(1, 2, 3, 4, 5), 2)); // expect: [[1, 2], [3, 4], [5]]
    // Kotlin writes this one as a coroutine.
    var windows = SequencesKt.windowed(CollectionsKt.asSequence(List.of(1, 2, 3, 4)), 3, 1, false);
    System.out.println(SequencesKt.toList(windows)); // expect: [[1, 2, 3], [2, 3, 4]]
  }
}
