package dalvik.system;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import sun.net.www.ParseUtil;
import sun.net.www.protocol.jar.Handler;
import sun.net.www.protocol.jar.JarURLConnection;

/** Finds a loader's resources in the entries of its class path, and gives them the JDK's usual URLs. */
final class Resources {
    private Resources() {}

    private static native int entryCount(ClassLoader loader);

    /** The protocol, the entry's path and the resource's name in it; or null if that entry lacks the resource. */
    private static native String[] locate(ClassLoader loader, int entry, String name);

    private static native byte[] read(ClassLoader loader, int entry, String name) throws IOException;

    static List<URL> find(ClassLoader loader, String name, int limit) {
        List<URL> urls = new ArrayList<>();
        for (int entry = 0; entry < entryCount(loader) && urls.size() < limit; entry++) {
            String[] place = locate(loader, entry, name);
            if (place == null) {
                continue;
            }
            URL base = DexPathList.urlOf(place[1]);
            String path = ParseUtil.encodePath(place[2], false);
            try {
                urls.add(place[0].equals("jar") ? ArchiveHandler.urlOf(loader, entry, place[2], base + "!/" + path)
                        : new URL(base, "./" + path));
            } catch (MalformedURLException e) {
                throw new IllegalArgumentException(name, e);
            }
        }
        return urls;
    }

    /** Serves one resource's bytes. All else, such as a URL made relative to it, takes the JDK's way. */
    private static final class ArchiveHandler extends Handler {
        private final ClassLoader loader;
        private final int entry;
        private final String name;
        private final String file;

        private ArchiveHandler(ClassLoader loader, int entry, String name, String file) {
            this.loader = loader;
            this.entry = entry;
            this.name = name;
            this.file = file;
        }

        static URL urlOf(ClassLoader loader, int entry, String name, String file) throws MalformedURLException {
            return new URL("jar", "", -1, file, new ArchiveHandler(loader, entry, name, file));
        }

        @Override
        protected URLConnection openConnection(URL url) throws IOException {
            if (!url.getFile().equals(file)) {
                return super.openConnection(url);
            }
            return new JarURLConnection(url, this) {
                @Override
                public InputStream getInputStream() throws IOException {
                    return new ByteArrayInputStream(read(loader, entry, name));
                }
            };
        }
    }
}
