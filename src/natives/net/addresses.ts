// Names and addresses: java.net's objects to and from the host's text, look-ups, and the list of interfaces.
import { Errno, failed } from "../../vm/host/errno.js";
import { formatAddress, parseAddress } from "../../vm/host/ip-address.js";
import type { Endpoint } from "../../vm/host/network.js";
import { NewException, callStatic, callVirtual, construct } from "../../vm/index.js";
import type { ByteArray, JavaObject, NativeTable, Ref, Routine, Vm } from "../../vm/index.js";
import { settled, waitUntil } from "../io/blocking.js";
import { arrayRange } from "../io/byte-ranges.js";
import type { Library } from "../library.js";
import { nonNull, stringArray } from "../mirrors.js";

const INET_ADDRESS = "Ljava/net/InetAddress;";
const ECHO_PORT = 7;
const UNKNOWN_HOST = "java.net.UnknownHostException";

export const hasIPv6 = ({ vm, settings }: Library): boolean =>
  settings.properties?.get("java.net.preferIPv4Stack") !== "true" &&
  vm.host.network.interfaces().some(({ address }) => address.includes(":"));

export function* textOfAddress(vm: Vm, address: Ref): Routine<string> {
  const getAddress = vm.boot.load(INET_ADDRESS).method("getAddress");
  return formatAddress(arrayRange(yield* callVirtual<ByteArray>(getAddress, nonNull(address))));
}

export function newInetAddress(vm: Vm, address: string, name: Ref = null): Routine<JavaObject> {
  const getByAddress = vm.boot.load(INET_ADDRESS).method("getByAddress", `(Ljava/lang/String;[B)${INET_ADDRESS}`);
  return callStatic<JavaObject>(getByAddress, name, vm.arrays.ofBytes(parseAddress(address)!));
}

export function* newSocketAddress(vm: Vm, { address, port }: Endpoint): Routine<JavaObject> {
  const type = vm.boot.load("Ljava/net/InetSocketAddress;");
  return yield* construct(type, `(${INET_ADDRESS}I)V`, yield* newInetAddress(vm, address), port);
}

/** For the classes of java.net whose one native only caches JNI ids. */
export const initOnlyNatives = (): NativeTable => ({ "init()V"() {} });

export const inetAddressFactoryNatives = (_: Vm, library: Library): NativeTable => ({
  isIPv6Supported: () => hasIPv6(library),
});

/** For Inet4AddressImpl and Inet6AddressImpl. */
export function nameServiceNatives(vm: Vm): NativeTable {
  const { network } = vm.host;
  return {
    getLocalHostName: () => vm.strings.of(network.hostName()),
    *lookupAllHostAddr(_: JavaObject, name: Ref) {
      const text = vm.strings.text(nonNull(name));
      const found = yield* settled(vm, network.resolve(text));
      if (failed(found)) throw new NewException(UNKNOWN_HOST, `${text}: Name or service not known`);
      const ipv4First = [...new Set(found)].sort((a, b) => Number(a.includes(":")) - Number(b.includes(":")));
      const addresses: JavaObject[] = [];
      for (const address of ipv4First) addresses.push(yield* newInetAddress(vm, address, name));
      return vm.arrays.of(`[${INET_ADDRESS}`, addresses);
    },
    /** Without the right to ping, a machine shows itself by accepting or refusing a connection. */
    *isReachable0(self: JavaObject, address: ByteArray, ...rest: number[]) {
      const timeout = rest[self.c.name.includes("6") ? 1 : 0];
      const probe = network.connect({ address: formatAddress(arrayRange(address)), port: ECHO_PORT });
      if (failed(probe)) return false;
      yield* waitUntil(vm, probe, () => probe.connectStatus() !== Errno.EAGAIN, timeout || -1);
      const status = probe.connectStatus();
      probe.close();
      return status === 0 || status === Errno.ECONNREFUSED;
    },
    *getHostByAddr(_: JavaObject, address: ByteArray) {
      const name = yield* settled(vm, network.reverse(formatAddress(arrayRange(address))));
      if (failed(name)) throw new NewException(UNKNOWN_HOST);
      return vm.strings.of(name);
    },
  };
}

/** Each row is a name, an address, the length of its prefix, a hardware address, and whether it is a loopback. */
export const networkInterfaceNatives = (vm: Vm): NativeTable => ({
  init() {},
  hostAddresses() {
    const rows = vm.host.network.interfaces().map(({ name, address, prefixLength, mac, loopback }) => {
      const columns = [name, address, prefixLength, mac, loopback];
      return stringArray(vm, columns.map(String));
    });
    return vm.arrays.of("[[Ljava/lang/String;", rows);
  },
});
