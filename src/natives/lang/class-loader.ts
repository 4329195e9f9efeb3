// The natives of ClassLoader, BootLoader and the loaders of dalvik.system.
import { binaryName, packageOf } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { NewException, bytesOf, originIn, retrying } from "../../vm/index.js";
import type { ByteArray, ClassOrigin, JavaClass, JavaObject, Loader, Ref, Routine, Vm } from "../../vm/index.js";
import type { AssertionDirective, ClassPathEntry, ConvertedClass, Library, Natives } from "../library.js";
import { nonNull, objectMaker, stringArray } from "../mirrors.js";
import { Companions, bindLoader, descriptorOfBinaryName, loaderOf } from "./loading.js";

function convertClassFile({ settings }: Library, bytes: Uint8Array): ConvertedClass {
  try {
    return settings.readers.convertClassFile(bytes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A fault that has an offset is in a method's code.
    const kind = error.message.startsWith("unsupported class file version")
      ? "UnsupportedClassVersionError"
      : / at offset 0x\w+: /.test(error.message)
        ? "VerifyError"
        : "ClassFormatError";
    throw new NewException(`java.lang.${kind}`, error.message);
  }
}

/** Converts a class file and defines its class. `name`, if there is one, is what the class must be called. */
export function* defineClassFile(
  library: Library,
  loader: Loader,
  name: string | null,
  bytes: Uint8Array,
): Routine<JavaClass> {
  const { dex, type, cached } = convertClassFile(library, bytes);
  if (name !== null && name !== binaryName(type)) {
    const message = `${name.replaceAll(".", "/")} (wrong name: ${type.slice(1, -1)})`;
    throw new NewException("java.lang.NoClassDefFoundError", message);
  }
  const originOf = (each: string) => originIn(dex, each, cached) as ClassOrigin;
  const cls = yield* retrying(() => loader.define(originOf(type)));
  const companions = library.part(Companions).of(loader);
  for (const each of dex.classTypes()) if (each !== type) companions.set(each, originOf(each));
  return cls;
}

/** Runs `find` on the descriptor for a class's name, and gives the result's Class or null. */
function findByName(vm: Vm, name: Ref, find: (descriptor: string) => JavaClass | undefined): Ref {
  const descriptor = name === null ? undefined : descriptorOfBinaryName(vm.strings.text(name));
  const cls = descriptor?.startsWith("L") ? find(descriptor) : undefined;
  return cls === undefined ? null : vm.mirrorOf(cls);
}

const ownClass = (loader: Loader, descriptor: string): JavaClass | undefined =>
  loader.classes.get(descriptor)?.loader === loader ? loader.classes.get(descriptor) : undefined;

function assertionDirectives(vm: Vm, directives: readonly AssertionDirective[]): JavaObject {
  const of = (scope: AssertionDirective["scope"]) => directives.filter((each) => each.scope === scope);
  const names = (list: AssertionDirective[]) =>
    vm.arrays.of(
      "[Ljava/lang/String;",
      list.map(({ name }) => vm.strings.ofNullable(name || null)),
    );
  const flags = (list: AssertionDirective[]) =>
    vm.arrays.of(
      "[Z",
      list.map(({ enable }) => +enable),
    );
  return objectMaker(vm.boot.load("Ljava/lang/AssertionStatusDirectives;"))({
    classes: names(of("class")),
    classEnabled: flags(of("class")),
    packages: names(of("package")),
    packageEnabled: flags(of("package")),
    deflt: +(of("default").at(-1)?.enable ?? false),
  });
}

export const classLoaderNatives: Natives = (vm, library) => ({
  findBootstrapClass: (name: Ref) => findByName(vm, name, (descriptor) => vm.boot.find(descriptor)),
  findLoadedClass0: (self: JavaObject, name: Ref) =>
    findByName(vm, name, (descriptor) => loaderOf(vm, self).classes.get(descriptor)),
  retrieveDirectives: () => assertionDirectives(vm, library.settings.assertions ?? []),

  *defineClassFile(loader: Ref, name: Ref, bytes: ByteArray, offset: number, length: number) {
    const classFile = bytesOf(bytes).slice(offset, offset + length);
    return vm.mirrorOf(yield* defineClassFile(library, loaderOf(vm, loader), vm.strings.nullableText(name), classFile));
  },
});

export const bootLoaderNatives: Natives = (vm, { settings: { image } }) => ({
  hasResource: (name: JavaObject) => image.resource(vm.strings.text(name)) !== undefined,

  readResource(name: JavaObject) {
    const bytes = image.resource(vm.strings.text(name));
    return bytes === undefined ? null : vm.arrays.ofBytes(bytes);
  },

  packageNames() {
    const names = new Set([...vm.boot.classes.keys()].filter((type) => type[0] === "L").map(packageOf));
    return stringArray(
      vm,
      [...names].map((name) => name.replaceAll("/", ".")),
    );
  },
});

/** What each DexFile stands for, by its cookie. */
class OpenDexFiles {
  readonly entries: ClassPathEntry[] = [];
}

export const dexFileNatives: Natives = (vm, library) => {
  const { entries } = library.part(OpenDexFiles);
  const { readers } = library.settings;
  const register = (open: () => ClassPathEntry | undefined): number => {
    try {
      const entry = open();
      return entry === undefined ? -1 : entries.push(entry) - 1;
    } catch (error) {
      throw error instanceof InputError ? new NewException("java.io.IOException", error.message) : error;
    }
  };
  return {
    openPath: (path: JavaObject) => register(() => readers.openPath(vm.strings.text(path))),
    openBytes: (bytes: ByteArray) => register(() => readers.openBytes(bytesOf(bytes).slice())),
    classNames: (cookie: number) => stringArray(vm, entries[cookie].classTypes().map(binaryName)),

    defineClass: (cookie: number, name: Ref, object: Ref) =>
      findByName(vm, name, (descriptor) => {
        const loader = object === null ? library.application : loaderOf(vm, object);
        const origin = entries[cookie].find(descriptor);
        return origin && (ownClass(loader, descriptor) ?? loader.define(origin));
      }),
  };
};

export const baseDexClassLoaderNatives: Natives = (vm, library) => ({
  becomeApplicationLoader: (self: JavaObject) => void bindLoader(library.application, self),
  addSource(self: JavaObject, cookie: number) {
    loaderOf(vm, self).sources.push(library.part(OpenDexFiles).entries[cookie]);
  },

  findInSources(self: JavaObject, name: Ref) {
    const loader = loaderOf(vm, self);
    return findByName(vm, nonNull(name), (type) => ownClass(loader, type) ?? loader.findInSources(type));
  },
});
