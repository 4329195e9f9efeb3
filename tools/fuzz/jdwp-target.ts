// Damaged JDWP commands, sent to a VM whose one thread is suspended. Each must get a reply that is not an internal
// error, or end its connection.
import { createVm } from "../../src/api/create-vm.js";
import { ByteSink } from "../../src/debug/byte-sink.js";
import { Connection } from "../../src/debug/jdwp/connection.js";
import { ErrorCode } from "../../src/debug/jdwp/protocol.js";
import { InputError } from "../../src/java/input-error.js";
import { Threads } from "../../src/natives/lang/thread.js";
import { readImageFile } from "../../src/node/boot-image.js";
import { createNodeHost } from "../../src/node/host.js";
import { Errno } from "../../src/vm/host/errno.js";
import { NullStream } from "../../src/vm/host/stream.js";
import { ThreadState, callStatic, type JavaObject, type VmThread } from "../../src/vm/index.js";
import { mutated, type Random } from "./mutate.js";

class FakeSocket extends NullStream {
  incoming: Uint8Array = new Uint8Array();
  readonly written: Uint8Array[] = [];

  override read(into: Uint8Array): number {
    const { length } = this.incoming;
    into.set(this.incoming);
    this.incoming = new Uint8Array();
    return length || Errno.EAGAIN;
  }

  override write(from: Uint8Array): number {
    this.written.push(from);
    return from.length;
  }
}

/**
 * Commands as `set.command arguments`. A letter is an id: thread, frame, class, method, field (`v`), object, string,
 * array, group. A number is an int, and one after `b` a byte.
 */
const COMMANDS =
  `1.2 1 b73, 1.4, 1.5, 1.11 1 b65, 2.1 c, 2.4 c, 2.6 c 1 v, 2.7 c, 2.8 c, 2.10 c, 2.15 c, 3.1 c, 3.2 c 0,
  3.3 c t m 0 0, 3.4 c t m 0 0, 4.1 c 2, 6.1 c m, 6.3 c m, 6.5 c m, 9.1 o, 9.2 o 1 v, 9.3 o 1 v 1, 9.5 o, 9.6 o t c m 1 b73 1 0,
  10.1 s, 11.1 t, 11.4 t, 11.5 t, 11.6 t 0 -1, 11.8 t, 11.9 t, 12.1 g, 12.3 g, 13.1 a, 13.2 a 0 2, 13.3 a 0 1 7, 14.1 o,
  15.1 b2 b0 2 b1 1 b7 b1 c m 0 0, 15.1 b1 b0 1 b10 t 1 1, 15.1 b4 b0 1 b8 c b1 b1, 15.1 b20 b0 1 b9 c v, 15.2 b2 1,
  16.1 t f 1 0 b73, 16.2 t f 1 0 b73 1, 16.3 t f, 17.1 o`
    .split(",")
    .map((command) => command.trim().split(" "));

export function jdwpTarget(): (random: Random) => void {
  const library = createVm({ host: createNodeHost(), readImageFile, classPath: [] });
  const { vm } = library;
  const threads = library.part(Threads);
  threads.onLife = () => {};
  const sleep = vm.boot.load("Ljava/lang/Thread;").method("sleep", "(JI)V");
  const thread: VmThread = threads.spawn("main", false, callStatic(sleep, 2n ** 40n, 0));
  vm.scheduler.runSynchronously(() => thread.state === ThreadState.Sleeping);
  const integer = vm.boot.load("Ljava/lang/Integer;");
  const things = {
    t: thread.object,
    f: thread.top?.caller,
    c: integer,
    m: integer.method("compareTo", "(Ljava/lang/Integer;)I"),
    v: integer.field("value"),
    o: integer.allocate(),
    s: vm.strings.of("text"),
    a: vm.arrays.of("[I", [1, 2]),
    g: sleep.owner.field("group").get<JavaObject>(thread.object),
  };

  return (random) => {
    const socket = new FakeSocket();
    const connection = new Connection(library, socket, () => {});
    const send = (bytes: Uint8Array): void => {
      socket.incoming = bytes;
      connection.pump();
    };
    send(new TextEncoder().encode("JDWP-Handshake"));
    connection.session?.suspend([thread]);
    const ids = new Map(
      Object.entries(things).map(([letter, thing]) => [letter, connection.session?.ids.of(thing) ?? 0]),
    );
    const [numbers, ...words] = random.pick(COMMANDS);
    const data = new ByteSink();
    for (const word of words) {
      if (ids.has(word)) data.long(random.below(8) === 0 ? 1 + random.below(ids.size) : (ids.get(word) as number));
      else if (word[0] === "b") data.byte(Number(word.slice(1)));
      else data.int(Number(word));
    }
    const [set, command] = numbers.split(".").map(Number);
    send(
      mutated(
        new ByteSink()
          .int(11 + data.length)
          .int(1)
          .byte(0)
          .byte(set)
          .byte(command)
          .append(data.bytes).bytes,
        random,
      ),
    );
    connection.close();
    const code: ErrorCode | undefined =
      socket.written.length < 2 ? undefined : (socket.written[1][9] << 8) | socket.written[1][10];
    if (code === ErrorCode.Internal) throw new Error(`command ${numbers} met an internal error`);
    if (code !== (0 as ErrorCode)) throw new InputError("refused");
  };
}
