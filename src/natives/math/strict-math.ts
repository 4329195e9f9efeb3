import type { NativeTable } from "../../vm/index.js";
import * as exponentials from "./exponentials.js";
import { EXACT, fastForms } from "./math.js";
import * as trigonometry from "./trigonometry.js";

export const strictMathNatives = (): NativeTable => fastForms({ ...EXACT, ...trigonometry, ...exponentials });
