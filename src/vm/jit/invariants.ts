// Moves loads out of loops that call nothing. V8 takes its test for interrupts in each turn to change any object, and so
// loads and checks everything again. What a loop changes is known only once all of it is translated; until then a load
// is written as a mark, which the unit later replaces by a variable or by the load itself.
import { Access } from "../../java/access-flags.js";
import type { Field } from "../runtime/field.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Property } from "../runtime/properties.js";
import type { Unit } from "./unit.js";

/** More would only be loaded from the stack instead. */
const MAX_LOADS = 24;

/** A value that is the same in every turn of a loop, unless the loop changes a field that leads to it. */
export interface Invariant {
  readonly loop: LoopInvariants;
  readonly variable: string;
  readonly source?: { readonly holder: Invariant; readonly property: Property };
}

/** A class stands for all of its fields that are not final. */
type Change = Field | JavaClass | "anything";

export class LoopInvariants {
  private readonly loads = new Map<string, Required<Invariant>>();
  private readonly changes = new Set<Change>();
  private readonly marks: { readonly mark: string; readonly load: Invariant; readonly inPlace: string }[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly outer: LoopInvariants | undefined,
  ) {}

  noteChange(change: Change): void {
    this.changes.add(change);
    this.outer?.noteChange(change);
  }

  load(holder: Invariant, property: Property): Invariant | undefined {
    const name = `${holder.variable}.${property.key}`;
    const known = this.loads.get(name);
    // An object may be cast to several classes, which keep different fields in the same slot.
    if (known !== undefined) return known.source.property.field === property.field ? known : undefined;
    if (this.loads.size === MAX_LOADS) return undefined;
    const load = { loop: this, variable: this.unit.temporary(), source: { holder, property } };
    this.loads.set(name, load);
    return load;
  }

  /** An expression for the load's value, as `inPlace` is. */
  expression(load: Invariant, inPlace: string): string {
    const mark = this.unit.newMark();
    this.marks.push({ mark, load, inPlace });
    return mark;
  }

  private holds({ source }: Invariant): boolean {
    const { changes } = this;
    if (source === undefined) return !changes.has("anything");
    const { field } = source.property;
    const isChanged =
      field !== undefined &&
      (changes.has(field) || (changes.has(field.owner) && (field.accessFlags & Access.Final) === 0));
    return !isChanged && this.holds(source.holder);
  }

  /** Settles the marks, and returns the statements that go before the loop. No check has been made there. */
  finish(): string {
    const { unit } = this;
    for (const { mark, load, inPlace } of this.marks) unit.settle(mark, this.holds(load) ? load.variable : inPlace);
    let code = "";
    for (const load of this.loads.values()) {
      const { holder, property } = load.source;
      if (this.holds(load))
        code += `${load.variable}=${holder.variable}?.${property.key}${property.isInt ? "|0" : ""};`;
      else unit.variables.delete(load.variable);
    }
    return code;
  }
}
