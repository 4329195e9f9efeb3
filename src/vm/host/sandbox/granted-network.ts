// The network under a list of grants. A guest connects by address, so a granted name also grants the addresses that
// the guest's look-ups of it gave. Look-ups are guarded as well, since a name can carry data out.
import { InputError } from "../../../java/input-error.js";
import { Errno, failed, type Result } from "../errno.js";
import { formatAddress, parseAddress } from "../ip-address.js";
import type { Endpoint, Network, UdpSocket } from "../network.js";

interface Grant {
  /** A name in lower case, an address in its one form, or `*`. */
  readonly host: string;
  readonly port: number | undefined;
}

const LOOPBACK = "127.0.0.1";
const MAX_PORT = 0xffff;

function canonicalHost(host: string): string {
  const address = parseAddress(host);
  return address === undefined ? host.toLowerCase() : formatAddress(address);
}

function parseGrant(text: string): Grant {
  if (parseAddress(text) !== undefined) return { host: canonicalHost(text), port: undefined };
  const match = /^(?:\[([\da-f:.]+)\]|(\*|[\w.-]+))(?::(\d{1,5}))?$/i.exec(text);
  if (match === null || Number(match[3]) > MAX_PORT) {
    throw new InputError(`cannot grant access to "${text}": expected HOST, HOST:PORT, [IPv6]:PORT or *`);
  }
  return { host: canonicalHost(match[1] ?? match[2]), port: match[3] === undefined ? undefined : Number(match[3]) };
}

/** `network` is a function, so that a guest that is granted nothing never loads it. */
export function grantedNetwork(
  network: () => Network,
  texts: readonly string[],
  denied: (action: string) => void,
): Network {
  const grants = texts.map(parseGrant);
  const namesByAddress = new Map<string, Set<string>>([[LOOPBACK, new Set(["localhost"])]]);

  const grantsFor = (host: string): Grant[] =>
    grants.filter((grant) => grant.host === "*" || grant.host === host || namesByAddress.get(host)?.has(grant.host));

  function allows(action: string, { address, port }: Endpoint): boolean {
    const allowed = grantsFor(canonicalHost(address)).some((grant) => (grant.port ?? port) === port);
    if (!allowed) denied(`${action} ${address.includes(":") ? `[${address}]` : address}:${port}`);
    return allowed;
  }

  function allowsLookUp(host: string): boolean {
    const allowed = grantsFor(canonicalHost(host)).length > 0;
    if (!allowed) denied(`looking up ${host}`);
    return allowed;
  }

  async function lookUp(name: string): Promise<Result<string[]>> {
    const addresses = await network().resolve(name);
    for (const address of failed(addresses) ? [] : addresses.map(canonicalHost)) {
      namesByAddress.set(address, (namesByAddress.get(address) ?? new Set<string>()).add(name));
    }
    return addresses;
  }

  function guardUdp(socket: UdpSocket): UdpSocket {
    const isGranted = ({ address }: Endpoint): boolean => grantsFor(canonicalHost(address)).length > 0;
    return {
      local: socket.local,
      poll: () => socket.poll(),
      watch: (listener) => socket.watch(listener),
      close: () => socket.close(),
      receive() {
        for (;;) {
          const datagram = socket.receive();
          if (failed(datagram) || isGranted(datagram.from)) return datagram;
        }
      },
      send: (data, to) => (allows("sending to", to) ? socket.send(data, to) : Errno.EACCES),
      setBroadcast: (on) => socket.setBroadcast(on),
      setMembership: (group, member) =>
        allows("joining", { address: group, port: socket.local.port })
          ? socket.setMembership(group, member)
          : Errno.EACCES,
    };
  }

  return {
    hostName: () => "localhost",
    interfaces: () => [{ name: "lo", address: LOOPBACK, prefixLength: 8, mac: "00:00:00:00:00:00", loopback: true }],
    resolve(name) {
      if (name.toLowerCase() === "localhost") return [LOOPBACK];
      return allowsLookUp(name) ? lookUp(name.toLowerCase()) : Errno.EACCES;
    },
    reverse(address) {
      if (address === LOOPBACK) return "localhost";
      return allowsLookUp(address) ? network().reverse(address) : Errno.EACCES;
    },
    connect: (remote, local) => (allows("connecting to", remote) ? network().connect(remote, local) : Errno.EACCES),
    listen: (local, backlog) => (allows("listening on", local) ? network().listen(local, backlog) : Errno.EACCES),
    bindUdp(local, reuseAddress) {
      // Whoever may send needs some port to send from.
      if (!(local.port === 0 && grants.length > 0) && !allows("listening on", local)) return Errno.EACCES;
      const bound = Promise.resolve(network().bindUdp(local, reuseAddress));
      return bound.then((socket) => (failed(socket) ? socket : guardUdp(socket)));
    },
  };
}
