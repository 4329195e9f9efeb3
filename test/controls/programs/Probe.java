import java.io.FileInputStream;
import java.lang.ref.WeakReference;
import java.lang.reflect.InvocationTargetException;

/** Prints a line for each argument, which is the name of something to look at, and perhaps `=` and a value. */
public class Probe {
    static int depth;

    public static void main(String[] args) {
        for (String arg : args) {
            int sign = arg.indexOf('=');
            try {
                System.out.println(sign < 0 ? look(arg, "") : look(arg.substring(0, sign), arg.substring(sign + 1)));
            } catch (InvocationTargetException e) {
                System.out.println(e.getCause());
            } catch (Throwable e) {
                System.out.println(e);
            }
        }
    }

    static Object look(String what, String value) throws Throwable {
        switch (what) {
            case "property": return System.getProperty(value);
            case "assertions": return assertions(Top.class, pkg.Middle.class, pkg.sub.Deep.class, String.class);
            case "depth": return depth();
            case "heap": return (Runtime.getRuntime().totalMemory() >> 20) + " " + (Runtime.getRuntime().maxMemory() >> 20);
            case "collects": return collects();
            case "isBoot": return Class.forName(value).getClassLoader() == null;
            case "call": return Class.forName(value).getMethod("run").invoke(null);
            case "callApart": return new Apart(value).loadClass("Caller").getMethod("run").invoke(null);
            case "define": return new Apart(null).define(value).getMethod("run").invoke(null);
            default: return what;
        }
    }

    static String assertions(Class<?>... classes) {
        String all = "";
        for (Class<?> each : classes) all += each.desiredAssertionStatus() ? "+" : "-";
        return all;
    }

    static int depth() {
        try {
            descend();
        } catch (StackOverflowError expected) {
        }
        return depth;
    }

    static void descend() {
        depth++;
        descend();
    }

    static boolean collects() {
        WeakReference<Object> reference = new WeakReference<>(new Object());
        System.gc();
        return reference.get() == null;
    }

    /** A loader whose classes only its Java code can find. */
    static class Apart extends ClassLoader {
        final String path;

        Apart(String path) {
            super(null);
            this.path = path;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            try {
                Class<?> dexFile = Class.forName("dalvik.system.DexFile");
                Object file = dexFile.getConstructor(String.class).newInstance(path);
                Object found = dexFile.getMethod("loadClass", String.class, ClassLoader.class).invoke(file, name, this);
                if (found != null) return (Class<?>) found;
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
            throw new ClassNotFoundException(name);
        }

        Class<?> define(String file) throws Exception {
            try (FileInputStream in = new FileInputStream(file)) {
                byte[] bytes = in.readAllBytes();
                return defineClass(null, bytes, 0, bytes.length);
            }
        }
    }
}

class Top {}
