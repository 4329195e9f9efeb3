// The other classes that desugaring may look at. Each is parsed when first wanted, and only then.
import { ClassFile } from "../classfile/class-file.js";
import { sourceName } from "../java/descriptors.js";
import { withContext } from "../java/input-error.js";

export class ClassPath {
  private readonly files = new Map<string, ClassFile | undefined>();

  /** `read` takes a descriptor, and gives the bytes of that class's file if there is one. */
  constructor(private readonly read: (type: string) => Uint8Array | undefined) {}

  find(type: string): ClassFile | undefined {
    if (this.files.has(type)) return this.files.get(type);
    const file = withContext(sourceName(type), () => {
      const bytes = this.read(type);
      return bytes && new ClassFile(bytes);
    });
    this.files.set(type, file?.type === type ? file : undefined);
    return this.files.get(type);
  }
}
