// Makes the calls of `dalvik call`, through the public API alone.
import { Dalvik, InputError, JavaException, VmEndedError } from "../../api/index.js";
import type { DalvikOptions, JavaClassHandle, JavaHandle, JavaMethod } from "../../api/index.js";
import { chooseOverload, type Argument } from "./arguments.js";
import { jsonOf, shortestFloat } from "./json.js";

const MAX_REMEMBERED_METHODS = 1000;

export class Caller {
  private vm: Dalvik | undefined = undefined;
  private readonly methods = new Map<string, JavaMethod>();

  /** `prepare` is called for each VM: one that has ended is replaced at the next call. */
  constructor(
    private readonly options: DalvikOptions,
    private readonly prepare: (vm: Dalvik) => void | Promise<void>,
  ) {}

  async start(): Promise<Dalvik> {
    if (this.vm === undefined) {
      this.methods.clear();
      await this.prepare((this.vm = new Dalvik(this.options)));
    }
    return this.vm;
  }

  dispose(): void {
    this.vm?.dispose();
    this.vm = undefined;
  }

  /** Returns the result as JSON has it, and undefined for a void method. */
  async call(name: string, args: readonly Argument[]): Promise<unknown> {
    const vm = await this.start();
    try {
      if (this.methods.size >= MAX_REMEMBERED_METHODS) this.methods.clear();
      const method = this.methods.get(name) ?? vm.method(name);
      this.methods.set(name, method);
      const { overload, values } = chooseOverload(method, args);
      const needsReceiver = !overload.isStatic && overload.methodName !== "<init>";
      const bound = needsReceiver ? overload.on(await this.newReceiver(overload.holder)) : overload;
      const result: unknown = await bound.async(...values);
      if (overload.returnType === "float") return jsonOf(shortestFloat(result as number));
      return result === undefined ? undefined : jsonOf(vm.toJs(result));
    } catch (error) {
      if (error instanceof VmEndedError) this.dispose();
      throw error;
    }
  }

  /** By a constructor that needs no argument but a Context; failing that, by none. */
  private async newReceiver(cls: JavaClassHandle): Promise<JavaHandle> {
    try {
      if (cls.$new.overloads.some((each) => each.accepts())) return (await cls.$new.async()) as JavaHandle;
      const receiver = cls.$alloc();
      this.options.log?.(`dalvik: ${cls.$className} has no constructor without arguments, so its fields start as zero`);
      return receiver;
    } catch (error) {
      if (!(error instanceof JavaException) || error.message !== `java.lang.InstantiationException: ${cls.$className}`)
        throw error;
      throw new InputError(`${cls.$className} is abstract; name the method through a class that has instances`);
    }
  }
}
