// The network behind the guard is a mock, which notes what gets through.
import { expect, test } from "vitest";
import { Errno } from "../../src/vm/host/errno.js";
import { grantedNetwork } from "../../src/vm/host/sandbox/granted-network.js";

function guarded(...grants: string[]) {
  const denials: string[] = [];
  const socket = { local: { address: "::", port: 9 }, send: () => 0 };
  const mock = { connect: () => "passed", listen: () => "passed", resolve: () => ["192.0.2.1"], bindUdp: () => socket };
  return {
    network: grantedNetwork(
      () => mock,
      grants,
      (action) => denials.push(action),
    ),
    denials,
  };
}

test.each([
  ["192.0.2.1", "192.0.2.1", 80, true],
  ["192.0.2.1", "192.0.2.10", 80, false],
  ["192.0.2.1:80", "192.0.2.1", 81, false],
  ["192.0.2.1:80", "::ffff:192.0.2.1", 80, true],
  ["[2001:DB8::1]:80", "2001:db8:0:0:0:0:0:1", 80, true],
  ["2001:db8::1", "2001:db8::2", 80, false],
  ["*:443", "192.0.2.1", 443, true],
  ["*:443", "192.0.2.1", 80, false],
  ["localhost", "127.0.0.1", 80, true],
  ["localhost", "0.0.0.0", 80, false],
])("with %s granted, %s port %d passes: %s", (grant, address, port, passes) => {
  const { network, denials } = guarded(grant);
  const expected = passes ? "passed" : Errno.EACCES;
  expect([network.connect({ address, port }), network.listen({ address, port }, 1)]).toEqual([expected, expected]);
  expect(denials).toHaveLength(passes ? 0 : 2);
});

test("a name grants the addresses that looking it up gave, and other names are not looked up", async () => {
  const { network, denials } = guarded("Granted.test:80");
  const target = { address: "192.0.2.1", port: 80 };
  expect([network.connect(target), network.resolve("other.granted.test")]).toEqual([Errno.EACCES, Errno.EACCES]);
  expect(await network.resolve("granted.test")).toEqual(["192.0.2.1"]);
  expect([network.connect(target), network.connect({ ...target, port: 81 })]).toEqual(["passed", Errno.EACCES]);
  expect(denials).toEqual([
    "connecting to 192.0.2.1:80",
    "looking up other.granted.test",
    "connecting to 192.0.2.1:81",
  ]);
});

test("each datagram's target is checked", async () => {
  const anyPort = { address: "::", port: 0 };
  expect(guarded().network.bindUdp(anyPort, false)).toBe(Errno.EACCES);
  const socket = await guarded("192.0.2.1:53").network.bindUdp(anyPort, false);
  const results = [53, 54].map((port) => socket.send(new Uint8Array(1), { address: "192.0.2.1", port }));
  expect(results).toEqual([0, Errno.EACCES]);
});

test.each(["", "http://host", "host:99999", "host:"])("the grant %j is refused", (grant) => {
  expect(() => guarded(grant)).toThrow("expected HOST");
});
