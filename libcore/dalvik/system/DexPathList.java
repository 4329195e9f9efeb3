package dalvik.system;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.misc.VM;

/** Where a loader looks for native libraries. Its classes and resources are the VM's business. */
public final class DexPathList {
    final List<String> paths = new ArrayList<>();
    final List<String> libraryFolders;

    DexPathList(String libraryPath) {
        libraryFolders = split(libraryPath);
    }

    /** The loader of the class path that the VM was started with. */
    public static ClassLoader applicationLoader(ClassLoader parent) {
        BaseDexClassLoader loader = new PathClassLoader("", parent);
        loader.becomeApplicationLoader();
        loader.pathList.paths.addAll(split(VM.getSavedProperty("java.class.path")));
        return loader;
    }

    /** The URL of a class path entry. */
    public static URL urlOf(String path) {
        try {
            return sun.net.www.ParseUtil.fileToEncodedURL(new File(path).getCanonicalFile());
        } catch (IOException e) {
            return null;
        }
    }

    static List<String> split(String path) {
        List<String> parts = new ArrayList<>();
        for (int start = 0, end; path != null && start < path.length(); start = end + 1) {
            end = (path + ":").indexOf(':', start);
            if (end > start) {
                parts.add(path.substring(start, end));
            }
        }
        return parts;
    }

    synchronized void add(String path) {
        paths.add(path);
    }

    String findLibrary(String name) {
        for (String folder : libraryFolders) {
            File file = new File(folder, System.mapLibraryName(name));
            if (file.isFile()) {
                return file.getAbsolutePath();
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return "DexPathList[" + paths + ",nativeLibraryDirectories=" + libraryFolders + "]";
    }
}
