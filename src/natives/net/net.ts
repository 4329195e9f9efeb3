// sun.nio.ch.Net, under both java.net's sockets and the channels. Calls that would wait say so instead, since the JDK
// then polls and tries again even in blocking mode.
import { Errno, failed, strerror, type Result } from "../../vm/host/errno.js";
import { formatAddress } from "../../vm/host/ip-address.js";
import type { Endpoint } from "../../vm/host/network.js";
import { Ready } from "../../vm/host/stream.js";
import { NewException } from "../../vm/index.js";
import type { ByteArray, NativeTable, ObjectArray, Ref, Routine, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { readiness, settled, waitUntil } from "../io/blocking.js";
import { arrayRange } from "../io/byte-ranges.js";
import { DescriptorTable } from "../io/descriptors.js";
import { nonNull } from "../mirrors.js";
import { orThrow } from "../io/io-errors.js";
import { IoStatus, ioStatus } from "../nio/io-status.js";
import { hasIPv6, newInetAddress, newSocketAddress, textOfAddress } from "./addresses.js";
import { Option, Socket, socketException, socketOf } from "./socket.js";

const enum Shutdown {
  Read,
  Write,
}
/** The host takes connections as they come, so a program's own backlog means nothing. */
const BACKLOG = 4096;
const SUCCESS = 1;

const check = <T>(result: Result<T>): T => orThrow(result, socketException);
const bindException = (errno: Errno): NewException =>
  errno === Errno.EACCES ? new NewException("java.net.BindException", strerror(errno)) : socketException(errno);

const CONSTANTS = {
  isReusePortAvailable0: false,
  isExclusiveBindAvailable: -1,
  shouldShutdownWriteBeforeClose0: false,
  shouldSetBothIPv4AndIPv6Options0: false,
  canIPv6SocketJoinIPv4Group0: true,
  canJoin6WithIPv4Group0: false,
  canUseIPv6OptionsWithIPv4LocalAddress0: true,
  discardOOB: false,
  blockOrUnblock4: IoStatus.Unavailable,
  blockOrUnblock6: IoStatus.Unavailable,
  getInterface4: 0,
  getInterface6: 0,
  pollinValue: Ready.Read,
  polloutValue: Ready.Write,
  pollconnValue: Ready.Write,
  pollerrValue: 8,
  pollhupValue: 16,
  pollnvalValue: 32,
};

/** Whether a connection has been made; false if it is still under way. */
function isConnected({ connection }: Socket): boolean {
  return ioStatus(connection?.connectStatus() ?? Errno.ENOTCONN, socketException) === 0;
}

export function netNatives(vm: Vm, library: Library): NativeTable {
  const { network } = vm.host;
  const table = library.part(DescriptorTable);
  const socket = (fd: Ref): Socket => socketOf(library, fd)[0];
  const remoteOf = (fd: Ref): Endpoint => check(socket(fd).connection?.remote ?? socket(fd).peer ?? Errno.ENOTCONN);

  function* poll(fd: Ref, events: number, timeout: bigint): Routine<number> {
    const descriptor = table.of(fd);
    yield* waitUntil(vm, descriptor, () => (readiness(descriptor) & events) !== 0, Number(timeout));
    return readiness(descriptor) & events;
  }

  /** Filtering by source is not offered. */
  const setMembership = (join: number, fd: Ref, group: Uint8Array, hasSource: boolean): number =>
    hasSource
      ? IoStatus.Unavailable
      : check(socket(fd).udp?.setMembership(formatAddress(group), join !== 0) ?? Errno.EINVAL);

  return {
    ...Object.fromEntries(Object.entries(CONSTANTS).map(([name, value]) => [name, () => value])),
    isIPv6Available0: () => hasIPv6(library),
    socket0: (isIPv6, isStream) => check(table.add(new Socket(isStream !== 0, isIPv6 !== 0))),

    *bind0(fd: Ref, _preferIPv6: number, _exclusive: number, address: Ref, port: number) {
      const text = yield* textOfAddress(vm, address);
      const [self, descriptor] = socketOf(library, fd);
      const local = { address: text === "0.0.0.0" ? self.local.address : text, port };
      // Listening is the only way that the host has to hold a TCP port.
      if (self.isStream) self.listener = orThrow(yield* settled(vm, network.listen(local, BACKLOG)), bindException);
      else {
        const reuse = Boolean(self.options.get(Option.ReuseAddress));
        self.udp = orThrow(yield* settled(vm, network.bindUdp(local, reuse)), bindException);
      }
      if (descriptor.closed) self.close();
      else self.applyOptions();
      descriptor.rewatch();
    },
    listen: (fd) => void check(socket(fd).listener ?? Errno.EINVAL),

    *connect0(_preferIPv6: number, fd: Ref, address: Ref, port: number) {
      const remote = { address: yield* textOfAddress(vm, address), port };
      const [self, descriptor] = socketOf(library, fd);
      if (!self.isStream) return ((self.peer = remote), SUCCESS);
      const local = self.listener?.local;
      self.listener?.close();
      self.listener = undefined;
      self.connection = check(network.connect(remote, local));
      self.applyOptions();
      descriptor.rewatch();
      return IoStatus.Unavailable;
    },
    *pollConnect(fd: Ref, timeout: bigint) {
      return (yield* poll(fd, Ready.Write, timeout)) !== 0 && isConnected(socket(fd));
    },

    *accept(fd: Ref, accepted: Ref, addresses: ObjectArray) {
      const server = table.of(fd).resource;
      if (!(server instanceof Socket)) return IoStatus.Interrupted;
      const connection = server.listener?.accept() ?? Errno.EINVAL;
      if (failed(connection)) return ioStatus(connection, socketException);
      const client = Object.assign(new Socket(true, server.isIPv6), { connection });
      table.numberField.set(nonNull(accepted), check(table.add(client)));
      if (nonNull(addresses).n > 0) addresses.d[0] = yield* newSocketAddress(vm, connection.remote);
      return SUCCESS;
    },

    shutdown(fd: Ref, how: Shutdown) {
      const [self, descriptor] = socketOf(library, fd);
      if (how !== Shutdown.Read) self.connection?.shutdownOutput();
      if (how !== Shutdown.Write) self.inputShut = true;
      descriptor.changed();
    },
    poll,
    available: (fd) => socket(fd).available(),
    localPort: (fd) => socket(fd).local.port,
    remotePort: (fd) => remoteOf(fd).port,
    *localInetAddress(fd: Ref) {
      return yield* newInetAddress(vm, socket(fd).local.address);
    },
    *remoteInetAddress(fd: Ref) {
      return yield* newInetAddress(vm, remoteOf(fd).address);
    },

    getIntOption0: (fd, _, level, name) => socket(fd).options.get(level * 256 + name) ?? 0,
    setIntOption0(fd: Ref, _: number, level: number, name: number, value: number) {
      socket(fd).options.set(level * 256 + name, value);
      socket(fd).applyOptions();
    },
    sendOOB: () => check(Errno.ENOTSUP),
    setInterface4: () => check(Errno.ENOTSUP),
    setInterface6: () => check(Errno.ENOTSUP),
    joinOrDrop4: (join, fd, group: number, _, source) =>
      setMembership(join, fd, Uint8Array.of(group >> 24, group >> 16, group >> 8, group), source !== 0),
    joinOrDrop6: (join, fd, group: ByteArray, _, source) => setMembership(join, fd, arrayRange(group), source !== null),
  };
}

export const asynchronousSocketNatives = (_: Vm, library: Library): NativeTable => ({
  checkConnect(fd: number) {
    const { resource } = library.part(DescriptorTable).get(fd);
    if (!(resource instanceof Socket && isConnected(resource))) throw socketException(Errno.ENOTCONN);
  },
});

/** The host has no sockets of these kinds. */
export const unixDomainSocketNatives = (): NativeTable => ({ init: () => false });
export const inheritedChannelNatives = (): NativeTable => ({ getChannel: () => null });
/** The JDK then takes Linux's usual range. */
export const portConfigNatives = (): NativeTable => ({ getLower0: () => -1, getUpper0: () => -1 });
export const proxySelectorNatives = (): NativeTable => ({ init: () => false });
