package net;

import static support.Out.show;
import static support.Out.thrown;

import java.io.*;
import java.net.*;
import support.Out;
import support.Threads;

public class Http {
  /** Answers one request with its own body, in two chunks. */
  static void serve(Socket socket) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream()));
    String request = Out.note(in.readLine());
    int length = 0;
    for (String line; !(line = in.readLine()).isEmpty(); ) {
      if (line.startsWith("Content-Length: ")) length = Integer.parseInt(line.substring(16));
    }
    StringBuilder body = new StringBuilder("<");
    while (length-- > 0) body.append((char) in.read());
    String head = "HTTP/1.1 " + (request.contains("missing") ? "404 Not Found" : "200 OK");
    String headers = "\r\nTransfer-Encoding: chunked\r\nConnection: close\r\nX-Mood: fine\r\n\r\n";
    String chunks = Integer.toHexString(body.length()) + "\r\n" + body + "\r\n1\r\n>\r\n0\r\n\r\n";
    socket.getOutputStream().write((head + headers + chunks).getBytes());
  }

  public static void main(String[] args) throws Exception {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    Threads.start(() -> {
      for (int i = 0; i < 2; i++) {
        try (Socket socket = server.accept()) {
          serve(socket);
        }
      }
    });
    URL url = new URL("http://127.0.0.1:" + server.getLocalPort() + "/echo?a=1");
    HttpURLConnection post = (HttpURLConnection) url.openConnection();
    post.setDoOutput(true);
    post.getOutputStream().write("hello".getBytes());
    show(post.getResponseCode(), post.getHeaderField("X-Mood"), new String(post.getInputStream().readAllBytes()));
    // expect: 200 fine <hello>
    show(thrown(() -> new URL(url, "missing").openStream()), Out.notes());
    // expect: FileNotFoundException POST /echo?a=1 HTTP/1.1 GET /missing HTTP/1.1
  }
}
