// The natives behind android.*: what the app's archives and the device have to tell.
import { readAndroidManifest, type AndroidManifest } from "../../archive/android-manifest.js";
import { signingCertificates } from "../../archive/apk-signing.js";
import { resolveResource } from "../../archive/resource-table.js";
import type { ZipArchive } from "../../archive/zip-archive.js";
import { InputError, withContext } from "../../java/input-error.js";
import { failed } from "../../vm/host/errno.js";
import { NewException, type JavaObject, type Ref, type Value, type Vm } from "../../vm/index.js";
import { PRIORITY_LETTERS, androidLog } from "./log.js";
import type { Library, Natives } from "../library.js";
import { nonNull, stringArray } from "../mirrors.js";
import { Device } from "./device.js";

const DEFAULT_PACKAGE = "app";
const FLAG_DEBUGGABLE = 2;
const FLAG_HAS_CODE = 4;

/** The app on the class path. */
class App {
  readonly archives: readonly ZipArchive[];
  /** The first archive with a manifest, or else the first archive. */
  readonly base: ZipArchive | undefined;
  readonly path: string;
  readonly manifest: AndroidManifest | undefined;
  private resourceTable: Uint8Array | undefined = undefined;

  constructor(_vm: Vm, { settings: { classPath } }: Library) {
    this.archives = classPath.flatMap(({ archive }) => archive ?? []);
    const entry = classPath.find(({ archive }) => archive?.find("AndroidManifest.xml")) ?? classPath.at(0);
    const base = (this.base = entry?.archive);
    this.path = entry?.path ?? "";
    this.manifest = base && withContext(this.path, () => readAndroidManifest(base));
  }

  resource(id: number): string | number | undefined {
    const table = (this.resourceTable ??= this.base?.readFile("resources.arsc"));
    return table && resolveResource(table, id >>> 0);
  }
}

function setFields(vm: Vm, object: JavaObject, values: Readonly<Record<string, string | number | undefined>>): void {
  for (const [name, value] of Object.entries(values)) {
    object.c.field(name).set(object, typeof value === "number" ? value : (vm.strings.ofNullable(value) as Value));
  }
}

export const packageManagerNatives: Natives = (vm, library) => ({
  describe(info: Ref, application: Ref) {
    const { manifest, path } = library.part(App);
    const { homeFolder, tempFolder, uid } = vm.host.system;
    const { packageName = DEFAULT_PACKAGE, versionCode = 0, versionName, applicationClass } = manifest ?? {};
    // A sandbox makes the app's folder its home. Outside one, the folder's name must not lead anywhere else.
    const ownFolder = `${tempFolder}/dalvik-data-${uid}/${packageName.replace(/[^\w.]|^\./g, "_")}`;
    const dataDir = homeFolder.startsWith("/data/data/") ? homeFolder : ownFolder;
    const versionCodeMajor = Math.floor(versionCode / 2 ** 32);
    setFields(vm, nonNull(info), { packageName, versionCode, versionCodeMajor, versionName });
    setFields(vm, nonNull(application), {
      packageName,
      processName: packageName,
      name: applicationClass,
      className: applicationClass,
      sourceDir: path,
      publicSourceDir: path,
      dataDir,
      nativeLibraryDir: `${path}!/lib/${library.part(Device).property("ro.product.cpu.abi")}`,
      flags: FLAG_HAS_CODE | (manifest?.debuggable ? FLAG_DEBUGGABLE : 0),
      uid,
      minSdkVersion: manifest?.minSdkVersion ?? 1,
      targetSdkVersion: manifest?.targetSdkVersion ?? 1,
    });
  },

  certificates() {
    const { base } = library.part(App);
    const certificates = base === undefined ? [] : signingCertificates(base);
    return vm.arrays.of(
      "[[B",
      certificates.map((bytes) => vm.arrays.ofBytes(bytes)),
    );
  },
});

export const assetManagerNatives: Natives = (vm, library) => ({
  read(path: Ref) {
    const name = vm.strings.text(nonNull(path));
    try {
      const bytes = library
        .part(App)
        .archives.find((archive) => archive.find(name))
        ?.readFile(name);
      return bytes === undefined ? null : vm.arrays.ofBytes(bytes);
    } catch (error) {
      throw error instanceof InputError ? new NewException("java.io.IOException", error.message) : error;
    }
  },
  paths: () =>
    stringArray(
      vm,
      library.part(App).archives.flatMap((archive) => archive.entries().map(({ name }) => name)),
    ),
});

export const resourcesNatives: Natives = (vm, library) => ({
  valueOf: (id: number) => vm.strings.ofNullable(library.part(App).resource(id)?.toString()),
});

export const preferencesNatives: Natives = ({ host, strings }) => ({
  exists: (path: Ref) => !failed(host.files.stat(strings.text(nonNull(path)))),
});

export const systemPropertiesNatives: Natives = ({ strings }, library) => ({
  deviceProperty: (key: Ref) => strings.ofNullable(library.part(Device).property(strings.text(nonNull(key)))),
  set: (key: Ref, value: Ref) =>
    library.part(Device).setProperty(strings.text(nonNull(key)), strings.nullableText(value) ?? ""),
});

export const processNatives: Natives = ({ host }) => ({ myPid: () => host.system.pid, myUid: () => host.system.uid });

export const logNatives: Natives = ({ host, strings }) => ({
  "println(ILjava/lang/String;Ljava/lang/String;)I"(priority: number, tag: Ref, message: Ref) {
    const text = strings.text(nonNull(message));
    androidLog(host, PRIORITY_LETTERS[priority] ?? "V", strings.nullableText(tag) ?? "", text);
    return text.length;
  },
});
