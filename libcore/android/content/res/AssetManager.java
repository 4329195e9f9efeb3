package android.content.res;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.TreeSet;

/** The `assets/` folders of the class path's archives. */
public final class AssetManager implements AutoCloseable {
    public static final int ACCESS_UNKNOWN = 0, ACCESS_RANDOM = 1, ACCESS_STREAMING = 2, ACCESS_BUFFER = 3;

    private static native byte[] read(String path);

    private static native String[] paths();

    public InputStream open(String name) throws IOException {
        byte[] bytes = read("assets/" + name);
        if (bytes == null) throw new FileNotFoundException(name);
        return new ByteArrayInputStream(bytes);
    }

    public InputStream open(String name, int accessMode) throws IOException { return open(name); }

    public String[] list(String folder) throws IOException {
        String prefix = "assets/" + (folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/");
        Set<String> names = new TreeSet<>();
        for (String path : paths()) {
            if (path.startsWith(prefix) && !path.equals(prefix)) names.add(path.substring(prefix.length()).split("/", 2)[0]);
        }
        return names.toArray(new String[0]);
    }

    @Override
    public void close() {}
}
