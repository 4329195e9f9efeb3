import java.io.*;
import java.net.*;
import java.security.*;
import javax.net.ssl.*;

/** Handshakes between two threads, under the key store that the argument names. */
public class Tls {
  static void exchange(SSLServerSocket server, SSLSocketFactory factory, String protocol) throws Exception {
    Thread echo = new Thread(() -> {
      try (Socket socket = server.accept()) {
        socket.getOutputStream().write(socket.getInputStream().readNBytes(5));
      } catch (IOException refused) {
        // The client reports it.
      }
    });
    echo.start();
    try (SSLSocket socket = (SSLSocket) factory.createSocket(server.getInetAddress(), server.getLocalPort())) {
      socket.setEnabledProtocols(new String[] {protocol});
      socket.getOutputStream().write("hello".getBytes());
      String answer = new String(socket.getInputStream().readNBytes(5));
      System.out.println(answer + " " + socket.getSession().getCipherSuite() + " " + socket.getSession().getPeerPrincipal());
    } catch (SSLHandshakeException e) {
      System.out.println(e.getMessage());
    }
    echo.join();
  }

  public static void main(String[] args) throws Exception {
    char[] password = "secret".toCharArray();
    KeyStore store = KeyStore.getInstance(new File(args[0]), password);
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, password);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    SSLServerSocket server =
        (SSLServerSocket) context.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress());
    exchange(server, context.getSocketFactory(), "TLSv1.3");
    exchange(server, context.getSocketFactory(), "TLSv1.2");
    exchange(server, SSLContext.getDefault().getSocketFactory(), "TLSv1.3");

    trust.init((KeyStore) null);
    System.out.println(((X509TrustManager) trust.getTrustManagers()[0]).getAcceptedIssuers().length > 20);
  }
}
