// The device that the VM passes for, to Java and to native code alike.
import type { Library } from "../library.js";

/** Android 8.0, which is also the level that dx writes for by default. */
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  ["ro.build.version.sdk", "26"],
  ["ro.build.version.release", "8.0.0"],
  ["ro.build.version.incremental", "1"],
  ["ro.build.id", "OPR1"],
  ["ro.build.display.id", "OPR1"],
  ["ro.build.type", "user"],
  ["ro.build.tags", "release-keys"],
  ["ro.build.fingerprint", "dalvik-ts/dalvik-ts/dalvik-ts:8.0.0/OPR1/1:user/release-keys"],
  ...["name", "device", "board", "brand", "manufacturer", "model"].map(
    (key) => [`ro.product.${key}`, "dalvik-ts"] as const,
  ),
  ["ro.product.cpu.abi", "arm64-v8a"],
  ["ro.product.cpu.abilist", "arm64-v8a,armeabi-v7a"],
]);

export class Device {
  private readonly properties: Map<string, string>;

  constructor(_vm: unknown, { settings }: Library) {
    this.properties = new Map(settings.properties);
  }

  /** `otherwise` takes the place of the default. */
  property(name: string, otherwise?: string): string | undefined {
    return this.properties.get(name) ?? otherwise ?? DEFAULTS.get(name);
  }

  setProperty(name: string, value: string): void {
    this.properties.set(name, value);
  }
}
