// DatagramChannel, which passes addresses in native memory. The layout of that memory is ours to choose.
import { failed } from "../../vm/host/errno.js";
import { formatAddress, parseAddress } from "../../vm/host/ip-address.js";
import type { Endpoint } from "../../vm/host/network.js";
import type { NativeTable, Ref, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { memoryRange } from "../io/byte-ranges.js";
import { DescriptorTable } from "../io/descriptors.js";
import { transferNatives } from "../nio/dispatchers.js";
import { IoStatus, ioStatus } from "../nio/io-status.js";
import { Socket, socketException, socketOf } from "./socket.js";

const PORT = 2;
const ADDRESS = 4;
const SIZE = 28;
/** The family is the length of the address. */
const LAYOUT = {
  AFINET: 4,
  AFINET6: 16,
  sizeofSockAddr4: SIZE,
  sizeofSockAddr6: SIZE,
  sizeofFamily: 1,
  offsetFamily: 0,
  offsetSin4Port: PORT,
  offsetSin6Port: PORT,
  offsetSin4Addr: ADDRESS,
  offsetSin6Addr: ADDRESS,
  offsetSin6ScopeId: 20,
  offsetSin6FlowInfo: 24,
};

function readEndpoint(bytes: Uint8Array): Endpoint {
  const text = formatAddress(bytes.subarray(ADDRESS, ADDRESS + (bytes[0] === LAYOUT.AFINET ? 4 : 16)));
  return { address: formatAddress(parseAddress(text)!), port: (bytes[PORT] << 8) | bytes[PORT + 1] };
}

function writeEndpoint(bytes: Uint8Array, { address, port }: Endpoint): void {
  const parsed = parseAddress(address)!;
  bytes.fill(0).set([parsed.length, 0, port >> 8, port, ...parsed]);
}

export const socketAddressNatives = (): NativeTable =>
  Object.fromEntries(Object.entries(LAYOUT).map(([name, value]) => [name, () => value]));

export const datagramDispatcherNatives = (vm: Vm, library: Library): NativeTable =>
  transferNatives(vm, library, socketException);

export const datagramChannelNatives = (_: Vm, library: Library): NativeTable => ({
  disconnect0: (fd) => void (socketOf(library, fd)[0].peer = undefined),
  receive0(fd: Ref, address: bigint, length: number, sender: bigint) {
    const socket = library.part(DescriptorTable).of(fd).resource;
    if (!(socket instanceof Socket)) return IoStatus.Interrupted;
    const datagram = socket.receive(memoryRange(library, address, length));
    if (failed(datagram)) return ioStatus(datagram, socketException);
    writeEndpoint(memoryRange(library, sender, SIZE), datagram.from);
    return datagram.data.length;
  },
  send0(fd: Ref, address: bigint, length: number, target: bigint) {
    const to = readEndpoint(memoryRange(library, target, SIZE));
    return ioStatus(socketOf(library, fd)[0].send(memoryRange(library, address, length), to), socketException);
  },
});
