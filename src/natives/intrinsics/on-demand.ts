import * as bigInteger from "./big-integer.js";

export const loadBigInteger = (): typeof bigInteger => bigInteger;
