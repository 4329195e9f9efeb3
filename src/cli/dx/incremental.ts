// `--incremental`: the classes of an earlier output are kept, except those whose class files have changed since.
import { statSync } from "node:fs";
import { readDexFiles } from "../../api/dex-files.js";
import type { ClassInput } from "../../api/dx-inputs.js";
import { readNestHost } from "../../classfile/attributes.js";
import { ClassFile } from "../../classfile/class-file.js";
import { readClassDefinitions } from "../../dex/class-definitions.js";
import type { ClassDefinition } from "../../dex/model.js";
import { originalOf } from "../../dx/desugar/synthesis.js";
import { withContext } from "../../java/input-error.js";
import { nodeZlib } from "../../node/zlib.js";
import { readBytes } from "../dex-input.js";
import type { InputFiles } from "./input-files.js";

export interface Increment {
  readonly changed: readonly ClassInput[];
  readonly kept: readonly ClassDefinition[];
}

/** `dependsOnSupertypes` is for the API levels where a class's code depends on its interfaces' default methods. */
export function planIncrement(
  { inputs, paths }: InputFiles,
  earlier: readonly string[],
  dependsOnSupertypes: boolean,
): Increment {
  const old = earlier.flatMap((path) =>
    readDexFiles(readBytes(path), path, nodeZlib).flatMap((dex) => withContext(path, () => readClassDefinitions(dex))),
  );
  const oldTypes = new Set(old.map(({ type }) => type));
  const written = Math.min(...earlier.map((path) => statSync(path).mtimeMs));
  const isNew = (input: ClassInput): boolean =>
    !oldTypes.has(input.type) || statSync(paths.get(input) as string).mtimeMs >= written;
  // A class's accessors depend on what its nestmates use, so a nest changes as a whole.
  const nests = inputs.classes.map(({ source, bytes, type }) =>
    dependsOnSupertypes ? "" : (withContext(source, () => readNestHost(new ClassFile(bytes))) ?? type),
  );
  const changedNests = new Set(nests.filter((_, i) => isNew(inputs.classes[i])));
  const changed = inputs.classes.filter((_, i) => changedNests.has(nests[i]));
  const replaced = new Set([...changed, ...inputs.merged].map(({ type }) => type));
  return {
    changed,
    kept: old.filter((definition) => !replaced.has(definition.type) && !replaced.has(originalOf(definition))),
  };
}
