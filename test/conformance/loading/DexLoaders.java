package loading;

import static support.Attempt.show;
import static support.Attempt.showFailure;

import dalvik.system.DelegateLastClassLoader;
import dalvik.system.DexFile;
import dalvik.system.InMemoryDexClassLoader;
import dalvik.system.PathClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Supplier;

// dalvik-only: HotSpot has no dalvik.system
public class DexLoaders {
    public static class Counter implements Supplier<Integer> {
        static int count;

        public Integer get() { return ++count; }
    }

    public interface Factory {
        Counter make();
    }

    public static class Maker implements Factory {
        public Counter make() { return new Counter(); }
    }

    static final String COUNTER = "loading.DexLoaders$Counter";
    static final String CLASS_PATH = System.getProperty("java.class.path");

    static Object count(ClassLoader loader) throws Exception {
        return ((Supplier<?>) loader.loadClass(COUNTER).getConstructor().newInstance()).get();
    }

    public static void main(String[] args) throws Exception {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        show(() -> system.getClass().getName()); // expect: dalvik.system.PathClassLoader
        show(() -> count(system)); // expect: 1
        show(() -> count(new PathClassLoader(CLASS_PATH, system))); // expect: 2
        show(() -> count(new PathClassLoader("absent.jar:" + CLASS_PATH, null))); // expect: 1
        show(() -> count(new DelegateLastClassLoader(CLASS_PATH, system))); // expect: 1

        Files.write(Path.of("Made.class"), ClassFiles.of("Made", "java/lang/Object"));
        show(() -> new PathClassLoader(".", null).loadClass("Made")); // expect: class Made
        Files.writeString(Path.of("bad.dex"), "not DEX");
        try {
            new PathClassLoader("bad.dex", null).loadClass("Made");
        } catch (ClassNotFoundException e) {
            show(() -> e.getSuppressed()); // expect: [java.io.IOException: bad.dex: neither a DEX file nor a ZIP archive]
        }

        String path = CLASS_PATH.split(":")[0];
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(path)));
        show(() -> count(new InMemoryDexClassLoader(bytes, null))); // expect: 1

        DexFile dexFile = new DexFile(path);
        show(() -> Collections.list(dexFile.entries()).contains(COUNTER)); // expect: true
        ClassLoader own = new ClassLoader(null) {};
        show(() -> dexFile.loadClass(COUNTER, own).getClassLoader() == own); // expect: true
        showFailure(() -> own.loadClass("loading.DexLoaders")); // expect: ClassNotFoundException

        // This loader's Counter is not the one that Factory, which it shares with its parent, means.
        ClassLoader doubling = new PathClassLoader(CLASS_PATH, system) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                return name.endsWith("$Counter") || name.endsWith("$Maker") ? findClass(name) : super.loadClass(name, resolve);
            }
        };
        showFailure(() -> Class.forName("loading.DexLoaders$Maker", true, doubling)); // expect: LinkageError
    }
}
