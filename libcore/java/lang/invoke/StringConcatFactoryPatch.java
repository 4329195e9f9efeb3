package java.lang.invoke;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import java.util.List;

@Patch(value = StringConcatFactory.class, replacesInitializer = true)
final class StringConcatFactoryPatch {
    /** A null among the pieces stands for the next argument. */
    @Replace
    private static MethodHandle generateMHInlineCopy(MethodType type, List<String> pieces) {
        return Handle.of(type, args -> {
            StringBuilder text = new StringBuilder();
            int next = 0;
            for (String piece : pieces) {
                text.append(piece != null ? piece : String.valueOf(args[next++]));
            }
            return text.toString();
        });
    }
}
