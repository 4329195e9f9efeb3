package loading;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.function.Supplier;

// dalvik-only: HotSpot has no dalvik.system
public class DexLoaders {
    public static class Counter implements Supplier<Integer> {
        static int count;

        public Integer get() { return ++count; }
    }

    static final String COUNTER = "loading.DexLoaders$Counter";
    static final String CLASS_PATH = System.getProperty("java.class.path");

    /** By reflection, as javac does not know these classes. */
    static <T> T make(String name, Class<T> type, Class<?>[] parameters, Object... arguments) throws Exception {
        return type.cast(Class.forName("dalvik.system." + name).getConstructor(parameters).newInstance(arguments));
    }

    static ClassLoader loader(String name, String path, ClassLoader parent) throws Exception {
        return make(name, ClassLoader.class, new Class<?>[] {String.class, ClassLoader.class}, path, parent);
    }

    static Object count(ClassLoader loader) throws Exception {
        return ((Supplier<?>) loader.loadClass(COUNTER).getConstructor().newInstance()).get();
    }

    public static void main(String[] args) throws Exception {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        show(() -> system.getClass().getName()); // expect: dalvik.system.PathClassLoader
        show(() -> count(system)); // expect: 1
        show(() -> count(loader("PathClassLoader", CLASS_PATH, system))); // expect: 2
        show(() -> count(loader("PathClassLoader", "absent.jar:" + CLASS_PATH, null))); // expect: 1
        show(() -> count(loader("DelegateLastClassLoader", CLASS_PATH, system))); // expect: 1

        Files.write(Path.of("Made.class"), ClassFiles.of("Made", "java/lang/Object"));
        show(() -> loader("PathClassLoader", ".", null).loadClass("Made")); // expect: class Made
        Files.writeString(Path.of("bad.dex"), "not DEX");
        try {
            loader("PathClassLoader", "bad.dex", null).loadClass("Made");
        } catch (ClassNotFoundException e) {
            show(() -> e.getSuppressed()); // expect: [java.io.IOException: bad.dex: neither a DEX file nor a ZIP archive]
        }

        String path = CLASS_PATH.split(":")[0];
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(path)));
        Class<?>[] parameters = {ByteBuffer.class, ClassLoader.class};
        show(() -> count(make("InMemoryDexClassLoader", ClassLoader.class, parameters, bytes, null))); // expect: 1

        Object dexFile = make("DexFile", Object.class, new Class<?>[] {File.class}, new File(path));
        Enumeration<?> names = (Enumeration<?>) dexFile.getClass().getMethod("entries").invoke(dexFile);
        show(() -> Collections.list(names).contains(COUNTER)); // expect: true
        ClassLoader own = new ClassLoader(null) {};
        Object loaded = dexFile.getClass().getMethod("loadClass", String.class, ClassLoader.class).invoke(dexFile, COUNTER, own);
        show(() -> ((Class<?>) loaded).getClassLoader() == own); // expect: true
        showFailure(() -> own.loadClass("loading.DexLoaders")); // expect: ClassNotFoundException
    }
}
