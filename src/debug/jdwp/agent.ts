// Waits for a debugger, or calls one, and tells it of the lives of threads and of the VM.
import { InputError } from "../../java/input-error.js";
import { Threads } from "../../natives/lang/thread.js";
import type { Library } from "../../natives/library.js";
import { Errno, failed, strerror, type Result } from "../../vm/host/errno.js";
import type { Endpoint, Network, TcpSocket } from "../../vm/host/network.js";
import type { Pollable } from "../../vm/host/stream.js";
import { Debugging } from "../natives.js";
import { Connection } from "./connection.js";
import { EventKind, SuspendPolicy } from "./protocol.js";

export interface AgentOptions {
  /** Whether to listen, rather than to call the debugger. */
  readonly isServer: boolean;
  /** Whether the program starts only when a debugger has attached and resumed it. */
  readonly suspends: boolean;
  /** Undefined for the loopback address; `*` for all. */
  readonly host: string | undefined;
  readonly port: number;
}

/** Reads `transport=dt_socket,server=y,suspend=n,address=8000`. */
export function parseAgentOptions(text: string): AgentOptions {
  const values = new Map(text.split(",").map((pair) => pair.split(/=(.*)/s, 2) as [string, string]));
  const unknown = [...values.keys()].find(
    (key) => !["transport", "server", "suspend", "address", "quiet"].includes(key),
  );
  if (unknown !== undefined) throw new InputError(`expected transport, server, suspend or address, not "${unknown}"`);
  if (values.get("transport") !== "dt_socket") throw new InputError("expected transport=dt_socket");
  const isOn = (key: string, otherwise: string): boolean => {
    const value = values.get(key) ?? otherwise;
    if (value !== "y" && value !== "n") throw new InputError(`expected ${key}=y or ${key}=n`);
    return value === "y";
  };
  const isServer = isOn("server", "n");
  const [, host, port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(values.get("address") ?? (isServer ? "0" : "")) ?? [];
  if (!(Number(port) < 0x10000)) throw new InputError("expected address=PORT or address=HOST:PORT");
  return { isServer, suspends: isOn("suspend", "y"), host, port: Number(port) };
}

/** Resolves when `isDone` holds, which is tested whenever the socket changes. */
function until(socket: Pollable, isDone: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const test = (): void => void (isDone() && (stop(), resolve()));
    const stop = socket.watch(test);
    test();
  });
}

class Agent {
  private connection: Connection | undefined = undefined;
  private isFirstThread: boolean = true;
  private onAttach: (() => void) | undefined = undefined;

  constructor(
    private readonly library: Library,
    private readonly options: AgentOptions,
  ) {
    const { vm } = library;
    library.part(Debugging).isDebuggerExpected = true;
    vm.scheduler.expectHostEvents();
    library.part(Threads).onLife = (thread, hasStarted) => {
      const session = this.connection?.session;
      if (hasStarted && this.isFirstThread && options.suspends) {
        session?.announce([{ id: 0, policy: SuspendPolicy.All, occurrence: { kind: EventKind.VmStart, thread } }]);
      }
      this.isFirstThread = false;
      session?.report([{ kind: hasStarted ? EventKind.ThreadStart : EventKind.ThreadDeath, thread }]);
    };
    library.closers.push(() => {
      const occurrence = { kind: EventKind.VmDeath, thread: vm.state.thread };
      this.connection?.session?.announce([{ id: 0, policy: SuspendPolicy.None, occurrence }]);
      this.connection?.close();
    });
  }

  /** Serves one debugger at a time. A connection that has not shaken hands gives way to a newer one. */
  private accept(socket: TcpSocket): void {
    if (this.connection?.session !== undefined) return socket.close();
    this.connection?.close();
    this.connection = new Connection(this.library, socket, (isOpen) => {
      this.library.part(Debugging).isDebuggerAttached = isOpen;
      if (isOpen) return this.onAttach?.();
      this.connection = undefined;
    });
    this.connection.pump();
  }

  async start(network: Network, announce: (line: string) => void): Promise<void> {
    const { isServer, suspends, host = "127.0.0.1", port } = this.options;
    const checked = <T>(result: Result<T>): T => {
      if (failed(result))
        throw new InputError(`JDWP: cannot ${isServer ? "listen on" : "reach"} ${host}:${port}: ${strerror(result)}`);
      return result;
    };
    const addresses = host === "*" ? ["0.0.0.0"] : checked(await network.resolve(host));
    const endpoint: Endpoint = { address: addresses.find((each) => !each.includes(":")) ?? addresses[0], port };
    const attached = new Promise<void>((resolve) => (this.onAttach = resolve));
    if (isServer) {
      const listener = checked(await network.listen(endpoint, 1));
      listener.watch(() => {
        for (let socket; !failed((socket = listener.accept()));) this.accept(socket);
      });
      announce(`Listening for transport dt_socket at address: ${listener.local.port}`);
    } else {
      const socket = checked(network.connect(endpoint));
      await until(socket, () => socket.connectStatus() !== Errno.EAGAIN);
      if (socket.connectStatus() !== 0) checked(socket.connectStatus());
      this.accept(socket);
    }
    if (suspends) await attached;
  }
}

/** Call it before any Java runs. `network` is the real one, outside any sandbox. */
export function startAgent(
  library: Library,
  network: Network,
  options: AgentOptions,
  announce: (line: string) => void,
): Promise<void> {
  return new Agent(library, options).start(network, announce);
}
