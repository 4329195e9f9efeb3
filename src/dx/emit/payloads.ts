// The tables of switch and fill-array-data instructions, which follow a method's code.
import { Payload } from "../../dex/instruction.js";
import { opcodeNamed } from "../../dex/opcodes.js";
import type { ArrayData, Block, RopMethod } from "../rop/ir.js";
import type { Layout } from "./layout.js";

export interface PayloadUse {
  /** The address and first unit of the instruction that points to the payload. */
  readonly address: number;
  readonly firstUnit: number;
  readonly payload: readonly number[];
}

const PACKED_SWITCH = opcodeNamed("packed-switch").value;
const SPARSE_SWITCH = opcodeNamed("sparse-switch").value;
const FILL_ARRAY_DATA = opcodeNamed("fill-array-data").value;

function pushInt32(units: number[], value: number): void {
  units.push(value & 0xffff, value >>> 16);
}

/** Whichever of a packed and a sparse table is shorter. */
export function switchPayload({ blocks, instructions }: RopMethod, layout: Layout, block: Block): PayloadUse {
  const address = layout.branchAddress(block);
  const keys = instructions.constant(blocks.last[block]) as number[];
  const otherwise = layout.target(block, keys.length);
  const cases = keys
    .map((key, i) => ({ key, offset: layout.address[layout.target(block, i)] - address }))
    .filter((_, i) => layout.target(block, i) !== otherwise);
  const lowest = cases[0].key;
  const span = cases[cases.length - 1].key - lowest + 1;
  const packed = span < 2 * cases.length;
  const payload = packed ? [Payload.PackedSwitch, span] : [Payload.SparseSwitch, cases.length];
  if (packed) {
    pushInt32(payload, lowest);
    for (let i = 0, key = lowest; i < cases.length; key++) {
      pushInt32(payload, cases[i].key === key ? cases[i++].offset : layout.branchSize[block]);
    }
  } else {
    for (const { key } of cases) pushInt32(payload, key);
    for (const { offset } of cases) pushInt32(payload, offset);
  }
  return { address, firstUnit: (packed ? PACKED_SWITCH : SPARSE_SWITCH) | layout.operands[block], payload };
}

export function arrayPayload(address: number, operands: number, { elementWidth, values }: ArrayData): PayloadUse {
  const payload: number[] = [Payload.ArrayData, elementWidth];
  pushInt32(payload, values.length);
  values.forEach((value, i) => {
    if (typeof value === "bigint") {
      pushInt32(payload, Number(BigInt.asIntN(32, value)));
      pushInt32(payload, Number(value >> 32n));
    } else if (elementWidth === 4) pushInt32(payload, value);
    else if (elementWidth === 2) payload.push(value & 0xffff);
    else if (i % 2 === 0) payload.push(value & 0xff);
    else payload[payload.length - 1] |= (value & 0xff) << 8;
  });
  return { address, firstUnit: FILL_ARRAY_DATA | operands, payload };
}
