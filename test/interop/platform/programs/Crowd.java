import java.io.*;
import java.net.*;
import java.util.concurrent.atomic.AtomicLong;

/** A thread for each end of 400 connections, all of them blocked at once. */
public class Crowd {
  interface Talk {
    void over(Socket socket) throws IOException;
  }

  static Thread start(Socket socket, Talk talk) {
    Thread thread = new Thread(() -> {
      try (socket) {
        talk.over(socket);
      } catch (IOException e) {
        e.printStackTrace(System.out);
      }
    });
    thread.start();
    return thread;
  }

  public static void main(String[] args) throws Exception {
    ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    AtomicLong sum = new AtomicLong();
    Socket[] clients = new Socket[400];
    Thread[] readers = new Thread[clients.length];
    for (int i = 0; i < clients.length; i++) {
      clients[i] = new Socket(server.getInetAddress(), server.getLocalPort());
      start(server.accept(), socket -> socket.getOutputStream().write(socket.getInputStream().read() + 1));
      readers[i] = start(clients[i], socket -> sum.addAndGet(socket.getInputStream().read()));
    }
    for (int i = 0; i < clients.length; i++) clients[i].getOutputStream().write(i % 200);
    for (Thread reader : readers) reader.join();
    System.out.println(sum);
  }
}
