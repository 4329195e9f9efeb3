package loading;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class CustomLoaders {
    static final String OBJECT = "java/lang/Object";

    static class Loader extends ClassLoader {
        final Map<String, byte[]> files = new HashMap<>();
        final List<String> asked = new ArrayList<>();

        Loader with(String name, byte[] file) {
            files.put(name, file);
            return this;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            asked.add(name);
            if (name.equals("Refused")) throw new IllegalStateException("refused");
            if (!files.containsKey(name)) throw new ClassNotFoundException("not here");
            return define(name, files.get(name));
        }

        Class<?> define(String name, byte[] file) {
            return defineClass(name, file, 0, file.length);
        }
    }

    static Object mention(String type) throws Exception {
        return new Loader().define(null, ClassFiles.of("A", OBJECT, type, 52)).getMethod("type").invoke(null);
    }

    public static void main(String[] args) throws Exception {
        byte[] a = ClassFiles.of("p/A", "p/B");
        byte[] b = ClassFiles.of("p/B", OBJECT);
        Loader one = new Loader().with("p.A", a).with("p.B", b);
        Loader other = new Loader().with("p.A", a).with("p.B", b);
        Class<?> first = Class.forName("p.A", true, one);
        Class<?> second = other.loadClass("p.A");
        show(() -> one.asked); // expect: [p.A, p.B]
        show(() -> (first == second) + " " + first.getName().equals(second.getName())); // expect: false true
        show(() -> first.getSuperclass().getClassLoader() == one); // expect: true
        show(() -> second.getMethod("type").invoke(null) == second); // expect: true
        show(() -> Class.forName("[Lp.A;", false, one).getComponentType() == first); // expect: true
        show(() -> first.getPackage() == one.getDefinedPackage("p")); // expect: true
        show(() -> Class.forName("p.A")); // expect: java.lang.ClassNotFoundException: p.A
        show(() -> Class.forName("p.C", false, one)); // expect: java.lang.ClassNotFoundException: not here
        show(() -> mention("loading/CustomLoaders") == CustomLoaders.class); // expect: true
        show(() -> mention("p/Absent"));
        // expect: java.lang.reflect.InvocationTargetException <- java.lang.NoClassDefFoundError: p/Absent <- java.lang.ClassNotFoundException: not here
        show(() -> mention("Refused"));
        // expect: java.lang.reflect.InvocationTargetException <- java.lang.IllegalStateException: refused

        showFailure(() -> one.define("p.A", a)); // expect: LinkageError
        showFailure(() -> new Loader().define("p.Other", b)); // expect: NoClassDefFoundError
        showFailure(() -> new Loader().define("p.A", a)); // expect: NoClassDefFoundError
        showFailure(() -> new Loader().define("p.B", Arrays.copyOf(b, 40))); // expect: ClassFormatError
        showFailure(() -> new Loader().define("C", ClassFiles.of("C", OBJECT, "C", 200))); // expect: UnsupportedClassVersionError
        showFailure(() -> new Loader().define("C", ClassFiles.of("C", "java/lang/Runnable"))); // expect: IncompatibleClassChangeError
        showFailure(() -> new Loader().define("C", ClassFiles.of("C", "loading/Unreachable"))); // expect: IllegalAccessError
        showFailure(() -> new Loader().define("java.lang.C", ClassFiles.of("java/lang/C", OBJECT))); // expect: SecurityException
        showFailure(() -> new Loader().with("p.A", a).with("p.B", ClassFiles.of("p/B", "p/A")).loadClass("p.A"));
        // expect: ClassCircularityError

        show(() -> String.class.getClassLoader()); // expect: null
        show(() -> CustomLoaders.class.getClassLoader() == ClassLoader.getSystemClassLoader()); // expect: true
        show(() -> Thread.currentThread().getContextClassLoader() == one.getParent()); // expect: true
    }
}

class Unreachable {}
