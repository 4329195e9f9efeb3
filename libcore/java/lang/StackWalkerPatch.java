package java.lang;

import dalvik.annotation.patch.Patch;
import dalvik.annotation.patch.Replace;
import dalvik.annotation.patch.Shadow;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Walks a copy of the stack, since the VM has to unwind all of its compiled frames to see any. */
@Patch(StackWalker.class)
final class StackWalkerPatch {
    @Shadow boolean retainClassRef;

    @Shadow
    native boolean hasOption(Option option);

    private StackFrame[] frames() {
        boolean showHidden = hasOption(Option.SHOW_HIDDEN_FRAMES);
        return CapturedFrame.capture(retainClassRef, showHidden || hasOption(Option.SHOW_REFLECT_FRAMES), showHidden);
    }

    @Replace
    public <T> T walk(Function<? super Stream<StackFrame>, ? extends T> function) {
        Objects.requireNonNull(function);
        try (Stream<StackFrame> stream = Arrays.stream(frames())) {
            return function.apply(stream);
        }
    }

    @Replace
    public void forEach(Consumer<? super StackFrame> action) {
        Objects.requireNonNull(action);
        for (StackFrame frame : frames()) {
            action.accept(frame);
        }
    }

    @Replace
    public Class<?> getCallerClass() {
        if (!retainClassRef) {
            throw new UnsupportedOperationException("This stack walker does not have RETAIN_CLASS_REFERENCE access");
        }
        StackFrame[] frames = CapturedFrame.capture(true, false, false);
        if (frames.length < 2) {
            throw new IllegalCallerException("no caller frame");
        }
        return frames[1].getDeclaringClass();
    }
}
