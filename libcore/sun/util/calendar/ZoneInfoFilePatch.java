package sun.util.calendar;

import dalvik.annotation.patch.Original;
import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.io.DataInputStream;
import java.util.Arrays;
import java.util.Map;

/** Takes the index from Tzdb, and a region's rules only when it is asked for. */
@Patch(ZoneInfoFile.class)
final class ZoneInfoFilePatch {
    @Shadow private static String versionId;
    @Shadow private static Map<String, String> aliases;
    @Shadow private static byte[][] ruleArray;
    @Shadow private static String[] regions;
    @Shadow private static int[] indices;

    @Shadow
    private static native void addOldMapping();

    @Original("getZoneInfo0")
    private static native ZoneInfo findOrParse(String zoneId);

    @Replace
    private static void load(DataInputStream unread) {
        versionId = Tzdb.version();
        regions = Tzdb.regions();
        ruleArray = new byte[regions.length][];
        indices = new int[regions.length];
        String[] pairs = Tzdb.aliases();
        for (int i = 0; i < pairs.length; i += 2) {
            aliases.put(pairs[i], pairs[i + 1]);
        }
        addOldMapping();
    }

    @Replace
    private static ZoneInfo getZoneInfo0(String zoneId) {
        int index = zoneId == null ? -1 : Arrays.binarySearch(regions, aliases.getOrDefault(zoneId, zoneId));
        if (index >= 0 && ruleArray[index] == null) {
            indices[index] = index;
            ruleArray[index] = Tzdb.rules(regions[index]);
        }
        return findOrParse(zoneId);
    }
}
