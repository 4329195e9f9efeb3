package net;

import static support.Out.failure;
import static support.Out.show;
import static support.Out.thrown;

import java.io.*;
import java.net.*;
import support.Out;
import support.Threads;

public class Sockets {
  static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  static void streams(ServerSocket server) throws Exception {
    try (Socket client = new Socket(LOOPBACK, server.getLocalPort()); Socket peer = server.accept()) {
      show(peer.getPort() == client.getLocalPort(), peer.getInetAddress(), client.getLocalAddress());
      // expect: true /127.0.0.1 /127.0.0.1
      client.setTcpNoDelay(true);
      client.setSoTimeout(20);
      show(client.getTcpNoDelay(), client.getSoLinger(), failure(() -> client.getInputStream().read()));
      // expect: true -1 java.net.SocketTimeoutException: Read timed out
      client.setSoTimeout(0);
      Threads.start(() -> {
        peer.getInputStream().transferTo(peer.getOutputStream());
        peer.shutdownOutput();
      });
      Threads.start(() -> {
        client.getOutputStream().write(new byte[3_000_000]);
        client.shutdownOutput();
      });
      show(client.getInputStream().transferTo(OutputStream.nullOutputStream())); // expect: 3000000
    }
  }

  static void endings(ServerSocket server) throws Exception {
    Socket client = new Socket(LOOPBACK, server.getLocalPort(), LOOPBACK, 0);
    Socket peer = server.accept();
    Thread reader = Threads.start(() -> Out.note(failure(() -> client.getInputStream().read()).getClass()));
    Thread.sleep(20);
    client.close();
    reader.join();
    show(Out.notes(), peer.getInputStream().read()); // expect: class java.net.SocketException -1

    Socket victim = new Socket(LOOPBACK, server.getLocalPort());
    try (Socket abrupt = server.accept()) {
      abrupt.setSoLinger(true, 0);
    }
    show(failure(() -> victim.getInputStream().read())); // expect: java.net.SocketException: Connection reset
    show(failure(() -> new ServerSocket(server.getLocalPort(), 1, LOOPBACK)));
    // expect: java.net.BindException: Address already in use
    server.setSoTimeout(10);
    show(failure(server::accept)); // expect: java.net.SocketTimeoutException: Accept timed out
    server.setSoTimeout(0);
    Thread acceptor = Threads.start(() -> Out.note(thrown(server::accept)));
    Thread.sleep(20);
    server.close();
    acceptor.join();
    show(Out.notes(), failure(() -> new Socket(LOOPBACK, server.getLocalPort())));
    // expect: SocketException java.net.ConnectException: Connection refused
  }

  static void datagrams() throws Exception {
    try (DatagramSocket one = new DatagramSocket(0, LOOPBACK); DatagramSocket other = new DatagramSocket(0, LOOPBACK)) {
      one.send(new DatagramPacket("too long".getBytes(), 8, other.getLocalSocketAddress()));
      DatagramPacket packet = new DatagramPacket(new byte[3], 3);
      other.receive(packet);
      show(new String(packet.getData()), packet.getSocketAddress().equals(one.getLocalSocketAddress()));
      // expect: too true
      other.connect(packet.getSocketAddress());
      other.send(new DatagramPacket(new byte[1], 1));
      one.receive(packet);
      one.setSoTimeout(10);
      show(packet.getLength(), thrown(() -> one.receive(packet))); // expect: 1 SocketTimeoutException
    }
  }

  public static void main(String[] args) throws Exception {
    ServerSocket server = new ServerSocket(0, 50, LOOPBACK);
    streams(server);
    endings(server);
    datagrams();
    show(InetAddress.getByName("localhost").isLoopbackAddress(), InetAddress.getByName("::ffff:7f00:1"));
    // expect: true /127.0.0.1
    show(NetworkInterface.getByInetAddress(LOOPBACK).isLoopback(), NetworkInterface.getByName("none"));
    // expect: true null
  }
}
