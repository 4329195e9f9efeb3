// Sockets. What takes a moment on the host (binding, resolving) may be a promise; data flows as through any `Stream`.
import type { Result, Status } from "./errno.js";
import type { Answer, Pollable, Stream } from "./stream.js";

export interface Endpoint {
  /** An IPv4 or IPv6 address in text, never a name. */
  readonly address: string;
  readonly port: number;
}

export interface TcpSocket extends Stream {
  /** EAGAIN while connecting, then 0 or the reason for failing. It is ready to write once this is known. */
  connectStatus(): Status;
  readonly local: Endpoint;
  readonly remote: Endpoint;
  shutdownOutput(): void;
  setKeepAlive(on: boolean): void;
  /** Closes with a reset, as SO_LINGER of zero asks. */
  abort(): void;
}

export interface TcpListener extends Pollable {
  readonly local: Endpoint;
  accept(): Result<TcpSocket>;
}

export interface Datagram {
  readonly data: Uint8Array;
  readonly from: Endpoint;
}

export interface UdpSocket extends Pollable {
  readonly local: Endpoint;
  receive(): Result<Datagram>;
  /** Success says only that it is on its way. */
  send(data: Uint8Array, to: Endpoint): Status;
  setBroadcast(on: boolean): Status;
  setMembership(group: string, member: boolean): Status;
}

export interface InterfaceAddress {
  readonly name: string;
  readonly address: string;
  readonly prefixLength: number;
  /** Six pairs of hexadecimal digits, with colons. */
  readonly mac: string;
  readonly loopback: boolean;
}

export interface Network {
  hostName(): string;
  interfaces(): InterfaceAddress[];
  resolve(name: string): Answer<Result<string[]>>;
  reverse(address: string): Answer<Result<string>>;
  connect(remote: Endpoint, local?: Endpoint): Result<TcpSocket>;
  listen(local: Endpoint, backlog: number): Answer<Result<TcpListener>>;
  bindUdp(local: Endpoint, reuseAddress: boolean): Answer<Result<UdpSocket>>;
}
