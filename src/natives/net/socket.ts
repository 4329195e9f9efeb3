// BSD sockets out of the host's, which are born bound or connected. A descriptor starts with nothing behind it, and is
// given a listener, a connection or a datagram socket as the program binds and connects.
import { Errno, failed, strerror, type Result, type Status } from "../../vm/host/errno.js";
import { formatAddress, parseAddress } from "../../vm/host/ip-address.js";
import type { Datagram, Endpoint, TcpListener, TcpSocket, UdpSocket } from "../../vm/host/network.js";
import { Ready, type Cancel, type Pollable, type Stream } from "../../vm/host/stream.js";
import { NewException, type Ref } from "../../vm/index.js";
import type { Library } from "../library.js";
import { DescriptorTable, type Descriptor } from "../io/descriptors.js";

/** Levels and names of options, as `level * 256 + name`. */
export const enum Option {
  ReuseAddress = 0x102,
  Broadcast = 0x106,
  SendBuffer = 0x107,
  ReceiveBuffer = 0x108,
  KeepAlive = 0x109,
  Linger = 0x10d,
  MulticastTtl = 0x021,
  MulticastLoop = 0x022,
  MulticastHops6 = 0x2912,
  MulticastLoop6 = 0x2913,
}

const DEFAULT_OPTIONS: readonly (readonly [Option, number])[] = [
  [Option.SendBuffer, 131072],
  [Option.ReceiveBuffer, 131072],
  [Option.Linger, -1],
  [Option.MulticastTtl, 1],
  [Option.MulticastLoop, 1],
  [Option.MulticastHops6, 1],
  [Option.MulticastLoop6, 1],
];

const EXCEPTIONS: Partial<Record<Errno, string>> = {
  [Errno.ECONNREFUSED]: "ConnectException",
  [Errno.ETIMEDOUT]: "ConnectException",
  [Errno.ENOTCONN]: "ConnectException",
  [Errno.EHOSTUNREACH]: "NoRouteToHostException",
  [Errno.EADDRINUSE]: "BindException",
  [Errno.EADDRNOTAVAIL]: "BindException",
};

export const socketException = (errno: Errno): NewException =>
  new NewException(`java.net.${EXCEPTIONS[errno] ?? "SocketException"}`, strerror(errno));

const isSameEndpoint = (a: Endpoint, b: Endpoint): boolean =>
  a.port === b.port && formatAddress(parseAddress(a.address)!) === formatAddress(parseAddress(b.address)!);

export class Socket implements Stream {
  readonly options = new Map<number, number>(DEFAULT_OPTIONS);
  listener: TcpListener | undefined;
  connection: TcpSocket | undefined;
  udp: UdpSocket | undefined;
  /** Where a connected datagram socket sends, and the only place it hears from. */
  peer: Endpoint | undefined;
  inputShut = false;

  constructor(
    readonly isStream: boolean,
    readonly isIPv6: boolean,
  ) {}

  private get endpoint(): (Pollable & { local: Endpoint }) | undefined {
    return this.connection ?? this.listener ?? this.udp;
  }

  get local(): Endpoint {
    return this.endpoint?.local ?? { address: this.isIPv6 ? "::" : "0.0.0.0", port: 0 };
  }

  poll(): number {
    return (this.endpoint?.poll() ?? (this.isStream ? 0 : Ready.Write)) | (this.inputShut ? Ready.Read : 0);
  }

  watch(listener: () => void): Cancel {
    return this.endpoint?.watch(listener) ?? (() => {});
  }

  /** Passes on those options that the host has a use for. */
  applyOptions(): void {
    this.udp?.setBroadcast(Boolean(this.options.get(Option.Broadcast)));
    if (this.options.has(Option.KeepAlive)) this.connection?.setKeepAlive(this.options.get(Option.KeepAlive) !== 0);
  }

  get unsent(): number {
    return this.connection?.unsent ?? 0;
  }

  available(): number {
    return this.inputShut ? 0 : (this.connection?.available() ?? 0);
  }

  /** Cuts a datagram short to fit `into`, as the kernel does. */
  receive(into: Uint8Array): Result<Datagram> {
    for (;;) {
      const datagram = this.udp?.receive() ?? Errno.EAGAIN;
      if (failed(datagram)) return datagram;
      if (this.peer !== undefined && !isSameEndpoint(datagram.from, this.peer)) continue;
      const data = datagram.data.subarray(0, into.length);
      into.set(data);
      return { data, from: datagram.from };
    }
  }

  read(into: Uint8Array): Result<number> {
    if (this.isStream) return this.inputShut ? 0 : (this.connection?.read(into) ?? Errno.ENOTCONN);
    const datagram = this.receive(into);
    return failed(datagram) ? datagram : datagram.data.length;
  }

  send(data: Uint8Array, to: Endpoint | undefined): Result<number> {
    const status: Status = to === undefined || this.udp === undefined ? Errno.ENOTCONN : this.udp.send(data, to);
    return status || data.length;
  }

  write(from: Uint8Array): Result<number> {
    return this.connection?.write(from) ?? this.send(from, this.peer);
  }

  close(): void {
    if (this.options.get(Option.Linger) === 0) this.connection?.abort();
    this.endpoint?.close();
  }
}

export function socketOf(library: Library, fd: Ref): [Socket, Descriptor] {
  const descriptor = library.part(DescriptorTable).of(fd);
  if (descriptor.resource instanceof Socket) return [descriptor.resource, descriptor];
  throw new NewException("java.net.SocketException", "Socket closed");
}
