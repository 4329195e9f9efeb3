import java.net.*;

/** Sends to a TCP and a UDP port on this machine, and exits without closing either socket. */
public class Parting {
  public static void main(String[] args) throws Exception {
    InetAddress here = InetAddress.getLoopbackAddress();
    new Socket(here, Integer.parseInt(args[0])).getOutputStream().write(new byte[20_000_000]);
    new DatagramSocket(0, here).send(new DatagramPacket(new byte[3], 3, here, Integer.parseInt(args[1])));
    System.exit(0);
  }
}
