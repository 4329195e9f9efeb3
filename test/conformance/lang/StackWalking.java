package lang;

import static java.lang.StackWalker.Option.RETAIN_CLASS_REFERENCE;
import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.util.List;
import java.util.function.Supplier;

public class StackWalking {
    static class Callee {
        static Class<?> caller() {
            return StackWalker.getInstance(RETAIN_CLASS_REFERENCE).getCallerClass();
        }
    }

    static List<String> names() {
        return StackWalker.getInstance().walk(frames -> frames.map(StackWalker.StackFrame::getMethodName).toList());
    }

    public static void main(String[] args) throws Exception {
        Supplier<List<String>> reference = StackWalking::names;
        System.out.println(reference.get()); // expect: [names, main]
        System.out.println(StackWalking.class.getDeclaredMethod("names").invoke(null)); // expect: [names, main]
        System.out.println(Callee.caller()); // expect: class lang.StackWalking
        StackWalker.StackFrame top = StackWalker.getInstance().walk(frames -> frames.findFirst()).get();
        show(() -> top + " " + top.getDescriptor()); // expect: lang.StackWalking.main(StackWalking.java:26) ([Ljava/lang/String;)V
        showFailure(top::getDeclaringClass); // expect: UnsupportedOperationException
        System.out.println(Thread.currentThread().getStackTrace()[1].getMethodName()); // expect: main
    }
}
