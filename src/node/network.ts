import type { Socket as DgramSocket, SocketOptions } from "node:dgram";
import type { EventEmitter } from "node:events";
import type { AddressInfo, Server, Socket } from "node:net";
import { Errno, type Result, type Status } from "../vm/host/errno.js";
import type { Datagram, Endpoint, Network, TcpListener, TcpSocket, UdpSocket } from "../vm/host/network.js";
import { Ready, Watched } from "../vm/host/stream.js";
import { builtin } from "./builtins.js";
import { attempt, errnoOf, perform } from "./errors.js";
import { SocketStream } from "./socket-stream.js";

const MAX_DATAGRAM_BYTES = 65507;
const MAX_QUEUED_DATAGRAMS = 1024;
// Nagle's algorithm is off: a green thread's writes are already late enough, and a program cannot tell.
const SOCKET_OPTIONS = { allowHalfOpen: true, noDelay: true } as const;

class NodeTcpSocket extends SocketStream implements TcpSocket {
  local: Endpoint = { address: "0.0.0.0", port: 0 };
  remote: Endpoint = this.local;
  private connected = false;

  constructor(socket: Socket) {
    super(socket);
    if (socket.connecting) socket.prependOnceListener("connect", () => this.noteEndpoints());
    else this.noteEndpoints();
  }

  /** Node forgets them when the peer resets. */
  private noteEndpoints(): void {
    const { localAddress = "0.0.0.0", localPort = 0, remoteAddress = "0.0.0.0", remotePort = 0 } = this.socket;
    this.local = { address: localAddress, port: localPort };
    this.remote = { address: remoteAddress, port: remotePort };
    this.connected = true;
  }

  connectStatus(): Status {
    return this.connected ? 0 : (this.error ?? Errno.EAGAIN);
  }

  shutdownOutput(): void {
    this.socket.end();
  }

  setKeepAlive(on: boolean): void {
    this.socket.setKeepAlive(on);
  }

  abort(): void {
    perform(() => this.socket.resetAndDestroy());
  }
}

/** A bound socket, and the connections or datagrams that have come to it. */
class Inbox<Handle extends Server | DgramSocket, Item> extends Watched {
  readonly local: Endpoint;
  protected readonly items: Item[] = [];

  constructor(protected readonly handle: Handle) {
    super();
    const { address, port } = handle.address() as AddressInfo;
    this.local = { address, port };
    handle.unref();
  }

  protected override setWatched(on: boolean): void {
    if (on) this.handle.ref();
    else this.handle.unref();
  }

  protected deliver(item: Item): void {
    this.items.push(item);
    this.changed();
  }

  protected take(): Result<Item> {
    return this.items.shift() ?? Errno.EAGAIN;
  }

  poll(): number {
    return (this.items.length > 0 ? Ready.Read : 0) | Ready.Write;
  }

  close(): void {
    perform(() => this.handle.close());
    this.changed();
  }
}

class NodeTcpListener extends Inbox<Server, TcpSocket> implements TcpListener {
  constructor(server: Server) {
    super(server);
    server.on("connection", (socket) => this.deliver(new NodeTcpSocket(socket)));
  }

  accept(): Result<TcpSocket> {
    return this.take();
  }

  override close(): void {
    for (const socket of this.items.splice(0)) socket.abort();
    super.close();
  }
}

class NodeUdpSocket extends Inbox<DgramSocket, Datagram> implements UdpSocket {
  constructor(socket: DgramSocket) {
    super(socket);
    socket.on("message", (data, { address, port }) => {
      if (this.items.length < MAX_QUEUED_DATAGRAMS) this.deliver({ data, from: { address, port } });
    });
  }

  receive(): Result<Datagram> {
    return this.take();
  }

  send(data: Uint8Array, { address, port }: Endpoint): Status {
    if (data.length > MAX_DATAGRAM_BYTES) return Errno.EMSGSIZE;
    const target = isIPv6(this.local.address) && !isIPv6(address) ? `::ffff:${address}` : address;
    return perform(() => this.handle.send(Buffer.from(data), port, target, () => {}));
  }

  setBroadcast(on: boolean): Status {
    return perform(() => this.handle.setBroadcast(on));
  }

  setMembership(group: string, member: boolean): Status {
    return perform(() => (member ? this.handle.addMembership(group) : this.handle.dropMembership(group)));
  }
}

const isIPv6 = (address: string): boolean => address.includes(":");

/** Turns one of Node's calls with a callback into a promise that never rejects. */
function settle<T>(start: (done: (error: Error | null, value: () => T) => void) => void): Promise<Result<T>> {
  return new Promise((resolve) => {
    const status = perform(() => start((error, value) => resolve(error ? errnoOf(error) : value())));
    if (status !== 0) resolve(status);
  });
}

function whenListening<T>(handle: Server | DgramSocket, bind: () => void, wrap: () => T): Promise<Result<T>> {
  return settle((done) => {
    let bound = false;
    const events: EventEmitter = handle;
    events.on("listening", () => done(null, () => ((bound = true), wrap())));
    events.on("error", (error: Error) => {
      if (!bound) perform(() => handle.close());
      done(error, wrap);
    });
    bind();
  });
}

export const nodeNetwork: Network = {
  hostName: () => builtin("os").hostname(),
  interfaces: () =>
    Object.entries(builtin("os").networkInterfaces()).flatMap(([name, addresses = []]) =>
      addresses.map(({ address, cidr, mac, internal }) => {
        return { name, address, prefixLength: Number(cidr?.split("/")[1] ?? 0), mac, loopback: internal };
      }),
    ),
  resolve: (name) =>
    settle((done) =>
      builtin("dns").lookup(name, { all: true }, (error, found) => done(error, () => found.map((one) => one.address))),
    ),
  reverse: (address) =>
    settle((done) => builtin("dns").lookupService(address, 0, (error, name) => done(error, () => name))),
  connect: ({ address, port }, local) =>
    attempt(() => {
      const from = { localAddress: local?.address, localPort: local?.port };
      return new NodeTcpSocket(builtin("net").connect({ ...SOCKET_OPTIONS, ...from, host: address, port }));
    }),
  listen({ address, port }, backlog) {
    const server = builtin("net").createServer(SOCKET_OPTIONS);
    const bind = (): unknown => server.listen({ host: address, port, backlog, exclusive: true });
    return whenListening(server, bind, () => new NodeTcpListener(server));
  },
  bindUdp({ address, port }, reuseAddr) {
    // Node's own look-up puts off every send until the next tick, which a close or an exit may forestall.
    const lookup: SocketOptions["lookup"] = (literal, _, done) => done(null, literal, isIPv6(literal) ? 6 : 4);
    const socket = builtin("dgram").createSocket({ type: isIPv6(address) ? "udp6" : "udp4", reuseAddr, lookup });
    const bind = (): unknown => socket.bind({ address, port, exclusive: true });
    return whenListening(socket, bind, () => new NodeUdpSocket(socket));
  },
};
