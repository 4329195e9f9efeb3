/**
 * Moves registers between their homes and their locals as code is emitted: loaded when first read, stored when control
 * leaves.
 */
import { type Expr, load, store } from "../wasm/expr.js";
import { LocalSet, UNTRACKED } from "../wasm/local-set.js";
import type { Builder } from "./builder.js";
import { type Block, FIRST_TEMPORARY, REGISTERS, type Variable } from "./steps.js";

const NONE = new LocalSet();

export class RegisterCache {
  /** The registers whose locals are current. */
  private present = NONE;
  /** Those of them whose homes are not. */
  private dirty = NONE;
  private readonly loads = new Array<Expr | undefined>(FIRST_TEMPORARY);
  private readonly stores = new Array<Expr | undefined>(FIRST_TEMPORARY);

  constructor(private readonly builder: Builder) {}

  enter({ residents, live }: Block): void {
    this.present = live.intersection(residents?.all ?? NONE);
    this.dirty = live.intersection(residents?.written ?? NONE);
  }

  /** Loads whichever of the registers are not present. */
  require(wanted: LocalSet): void {
    for (let id; (id = wanted.firstNotIn(this.present)) < FIRST_TEMPORARY; this.present.insert(id)) {
      const variable = this.variable(id);
      this.builder.body.set(variable, (this.loads[id] ??= load(variable.type, "load", variable.home)));
    }
  }

  assigned(variable: Variable): void {
    if (variable.home < 0) return;
    this.present.insert(variable.id);
    if (variable.writeThrough) this.store(variable.id);
    else this.dirty.insert(variable.id);
  }

  /** Any value will do for it now, so it needs no store. */
  forgotten({ id }: Variable): void {
    this.dirty.delete(id);
  }

  /** Stores whichever of the registers are dirty. */
  flush(wanted = REGISTERS): void {
    const stale = this.dirty.intersection(wanted);
    for (let id; (id = stale.firstNotIn(NONE)) < UNTRACKED; stale.delete(id)) {
      this.store(id);
      this.dirty.delete(id);
    }
  }

  /** Brings about the state that `enter` assumes of a block. */
  prepareFor({ residents, live }: Block): void {
    this.flush(residents ? live.difference(residents.written) : live);
    if (residents) this.require(live.intersection(residents.all));
  }

  /** Emits code that may not run. If control goes on after it, whatever only it has in a local goes home. */
  conditionally(emit: () => void, goesOn: boolean): void {
    const { present, dirty } = this;
    this.present = present.copy();
    this.dirty = dirty.copy();
    emit();
    if (goesOn) {
      this.flush(REGISTERS.difference(present));
      dirty.include(this.dirty);
    }
    this.present = present;
    this.dirty = dirty;
  }

  private store(id: number): void {
    const variable = this.variable(id);
    this.builder.body.emit((this.stores[id] ??= store(variable, "store", variable.home)));
  }

  private variable(id: number): Variable {
    const variable = this.builder.variables[id];
    if (!variable) throw new Error(`register ${id} has no local`);
    return variable;
  }
}
