package sun.net.www.protocol.boot;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import jdk.internal.loader.BootLoader;

/** URLs such as {@code boot:/java/util/currency.data}, for the resources in the boot image. */
public final class Handler extends URLStreamHandler {
    public static URL urlOf(String resource) {
        try {
            return new URL("boot", "", -1, "/" + resource, new Handler());
        } catch (MalformedURLException e) {
            throw new InternalError(e);
        }
    }

    @Override
    protected URLConnection openConnection(URL url) {
        return new URLConnection(url) {
            @Override
            public void connect() {}

            @Override
            public InputStream getInputStream() throws IOException {
                String path = url.getPath();
                InputStream in = path.startsWith("/") ? BootLoader.findResourceAsStream(null, path.substring(1)) : null;
                if (in == null) {
                    throw new FileNotFoundException(url.toString());
                }
                return in;
            }
        };
    }
}
