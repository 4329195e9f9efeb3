package reflection;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Arrays;

public class Proxies {
    public interface Reader {
        long read(byte b, char c, long j, float f, double d, String s);
        void close() throws IOException;
        Object item();
        default String greet(String name) { return "hello " + name; }
    }

    public interface Opener {
        void close() throws FileNotFoundException, InterruptedException;
        String item();
    }

    public interface Clashing { int item(); }

    interface Private {}

    static Object proxy(InvocationHandler handler, Class<?>... interfaces) {
        return Proxy.newProxyInstance(Proxies.class.getClassLoader(), interfaces, handler);
    }

    static Reader giving(Object result) {
        return (Reader) proxy((self, method, arguments) -> result, Reader.class, Opener.class);
    }

    static Object closeThrowing(Throwable thrown) throws IOException {
        ((Reader) proxy((self, method, arguments) -> { throw thrown; }, Reader.class, Opener.class)).close();
        return null;
    }

    public static void main(String[] args) {
        Reader echo = (Reader) proxy((self, method, arguments) -> {
            System.out.println(method.getDeclaringClass().getSimpleName() + "." + method.getName() + " " + Arrays.toString(arguments));
            return method.getName().equals("hashCode") ? (Object) 1 : (Object) (1L << 33);
        }, Reader.class);
        show(() -> echo.read((byte) 1, 'c', -1L << 40, 0.5f, 0.1, "s"));
        // expect: Reader.read [1, c, -1099511627776, 0.5, 0.1, s]
        // expect: 8589934592
        echo.hashCode(); // expect: Object.hashCode null

        showFailure(() -> giving(null).read((byte) 0, 'c', 0, 0, 0, "")); // expect: NullPointerException
        showFailure(() -> giving(1).read((byte) 0, 'c', 0, 0, 0, "")); // expect: ClassCastException
        show(() -> giving(1).item()); // expect: 1
        showFailure(() -> ((Opener) giving(1)).item()); // expect: ClassCastException

        showFailure(() -> closeThrowing(new FileNotFoundException())); // expect: FileNotFoundException
        showFailure(() -> closeThrowing(new IOException())); // expect: UndeclaredThrowableException
        showFailure(() -> closeThrowing(new InterruptedException())); // expect: UndeclaredThrowableException
        showFailure(() -> closeThrowing(new AssertionError())); // expect: AssertionError

        show(() -> giving(1).getClass() == giving(2).getClass()); // expect: true
        show(() -> Proxy.isProxyClass(echo.getClass()) + " " + Proxy.isProxyClass(Proxy.class)); // expect: true false
        show(() -> proxy((s, m, a) -> null, Private.class).getClass().getPackageName()); // expect: reflection
        showFailure(() -> proxy((s, m, a) -> null, Reader.class, Clashing.class)); // expect: IllegalArgumentException
        showFailure(() -> proxy((s, m, a) -> null, String.class)); // expect: IllegalArgumentException
        show(() -> ((Reader) proxy(InvocationHandler::invokeDefault, Reader.class)).greet("you")); // expect: hello you
    }
}
