// Samples Java stacks with the JIT on. A sample is the stack at the end of a short time slice, when inlined methods have
// frames of their own again, and it weighs as much as the slice took.
import { isHiddenFrame } from "../natives/lang/throwable.js";
import { backtraceOf, lineNumber, type Method, type Vm } from "../vm/index.js";

/** Of a deeper stack, the innermost frames are kept. */
const MAX_DEPTH = 400;

export interface CallNode {
  readonly id: number;
  /** Undefined at the root. */
  readonly method: Method | undefined;
  readonly children: Map<Method, CallNode>;
  /** In milliseconds: in the method itself, and with all that it called. */
  self: number;
  total: number;
}

export const nameOf = (method: Method | undefined): string =>
  method ? `${method.owner.name}.${method.name}` : "(all)";

export class Sampler {
  readonly nodes: CallNode[] = [];
  readonly root: CallNode = this.newNode(undefined);
  private readonly samples: { readonly node: CallNode; readonly milliseconds: number }[] = [];

  constructor({ scheduler }: Vm) {
    scheduler.expectHostEvents();
    scheduler.onSlice = (thread, milliseconds) => {
      let node = this.root;
      node.total += milliseconds;
      for (const method of backtraceOf(thread, MAX_DEPTH).methods.reverse()) {
        if (isHiddenFrame(method)) continue;
        if (!node.children.has(method)) node.children.set(method, this.newNode(method));
        node = node.children.get(method) as CallNode;
        node.total += milliseconds;
      }
      node.self += milliseconds;
      this.samples.push({ node, milliseconds });
    };
  }

  private newNode(method: Method | undefined): CallNode {
    const node = { id: this.nodes.length + 1, method, children: new Map<Method, CallNode>(), self: 0, total: 0 };
    this.nodes.push(node);
    return node;
  }

  /** Methods by their own time, most first. A recursive call's time counts once in a total. */
  hottest(): { method: Method; self: number; total: number }[] {
    const times = new Map<Method, { method: Method; self: number; total: number }>();
    const visit = ({ method, self, total, children }: CallNode, callers: readonly (Method | undefined)[]): void => {
      if (method !== undefined) {
        const time = times.get(method) ?? { method, self: 0, total: 0 };
        time.self += self;
        if (!callers.includes(method)) time.total += total;
        times.set(method, time);
      }
      for (const child of children.values()) visit(child, [...callers, method]);
    };
    visit(this.root, []);
    return [...times.values()].sort((one, other) => other.self - one.self);
  }

  /** The Profile of the Chrome DevTools Protocol. A sample lasts until the next, so each delta is the one before's time. */
  cpuProfile(): object {
    const microseconds = this.samples.map(({ milliseconds }) => Math.round(1000 * milliseconds));
    const callFrameOf = (method: Method | undefined): object => ({
      functionName: method === undefined ? "(root)" : nameOf(method),
      scriptId: "0",
      url: method?.owner.sourceFile ?? "",
      lineNumber: method === undefined ? -1 : Math.max(-1, lineNumber(method, 0) - 1),
      columnNumber: -1,
    });
    return {
      nodes: this.nodes.map(({ id, method, children }) => ({
        id,
        callFrame: callFrameOf(method),
        children: Array.from(children.values(), (child) => child.id),
      })),
      startTime: 0,
      endTime: microseconds.reduce((sum, each) => sum + each, 0),
      samples: this.samples.map(({ node }) => node.id),
      timeDeltas: [0, ...microseconds].slice(0, -1),
    };
  }
}
