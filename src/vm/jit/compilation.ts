import type { Entry } from "../runtime/method.js";

export class Compilation {
  code: Entry | undefined = undefined;
}
