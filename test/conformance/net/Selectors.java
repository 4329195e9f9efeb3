package net;

import static java.nio.channels.SelectionKey.*;
import static support.Out.show;
import static support.Out.thrown;

import java.net.*;
import java.nio.ByteBuffer;
import java.nio.channels.*;
import java.util.concurrent.Future;
import support.Out;
import support.Threads;

public class Selectors {
  static final SocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  /** Waits until the channel is ready for this alone. */
  static int await(Selector selector, SelectableChannel channel, int operation) throws Exception {
    SelectionKey key = channel.configureBlocking(false).register(selector, operation);
    while (selector.selectNow() == 0) Thread.onSpinWait();
    selector.selectedKeys().clear();
    return key.interestOps(0).readyOps();
  }

  static void selecting(Selector selector, ServerSocketChannel server) throws Exception {
    SocketChannel client = SocketChannel.open();
    client.configureBlocking(false);
    if (!client.connect(server.getLocalAddress())) await(selector, client, OP_CONNECT);
    show(client.finishConnect(), await(selector, server, OP_ACCEPT)); // expect: true 16
    SocketChannel peer = server.accept();
    show(server.accept(), client.read(ByteBuffer.allocate(1)), selector.select(10)); // expect: null 0 0

    long sent = 0;
    for (int count; (count = client.write(ByteBuffer.allocateDirect(100_000))) > 0; ) sent += count;
    while (sent > 0) sent -= peer.read(ByteBuffer.allocateDirect(100_000));
    show(await(selector, client, OP_WRITE)); // expect: 4

    client.register(selector, OP_READ);
    Threads.start(peer::close);
    show(selector.select(), client.read(ByteBuffer.allocate(1))); // expect: 1 -1
    client.close();
    Threads.start(selector::wakeup);
    show(selector.select(), selector.keys().size()); // expect: 0 1
  }

  static void interrupting(Selector selector) throws Exception {
    ServerSocketChannel server = ServerSocketChannel.open().bind(ANY_PORT);
    Thread thread = Threads.start(() -> {
      Out.note(selector.select());
      Thread.interrupted();
      Out.note(thrown(server::accept));
    });
    while (thread.isAlive()) {
      thread.join(20);
      thread.interrupt();
    }
    show(Out.notes(), server.isOpen()); // expect: 0 ClosedByInterruptException false
  }

  static void datagrams(Selector selector) throws Exception {
    DatagramChannel one = DatagramChannel.open().bind(ANY_PORT);
    DatagramChannel other = DatagramChannel.open().bind(ANY_PORT).connect(one.getLocalAddress());
    other.write(new ByteBuffer[] {ByteBuffer.allocate(2), ByteBuffer.allocate(3)});
    ByteBuffer buffer = ByteBuffer.allocate(10);
    show(await(selector, one, OP_READ), one.receive(buffer).equals(other.getLocalAddress()), buffer.position());
    // expect: 1 true 5
    show(one.receive(buffer), other.disconnect().isConnected()); // expect: null false
  }

  static void asynchronous() throws Exception {
    try (AsynchronousServerSocketChannel server = AsynchronousServerSocketChannel.open().bind(ANY_PORT);
        AsynchronousSocketChannel client = AsynchronousSocketChannel.open()) {
      Future<AsynchronousSocketChannel> accepted = server.accept();
      client.connect(server.getLocalAddress()).get();
      Future<Integer> read = accepted.get().read(ByteBuffer.allocate(10));
      show(read.isDone(), client.write(ByteBuffer.allocate(4)).get(), read.get()); // expect: false 4 4
    }
  }

  public static void main(String[] args) throws Exception {
    try (Selector selector = Selector.open()) {
      selecting(selector, ServerSocketChannel.open().bind(ANY_PORT));
      interrupting(selector);
      datagrams(selector);
    }
    asynchronous();
  }
}
