// What is Android's own: the log, system properties and the asset manager.
import type { ZipArchive } from "../../archive/zip-archive.js";
import { PRIORITY_LETTERS, androidLog } from "../../natives/android/log.js";
import { Device } from "../../natives/android/device.js";
import { Errno } from "../../vm/host/errno.js";
import { decodeUtf8, encodeUtf8 } from "../abi/c-memory.js";
import { archivesOf } from "../library-search.js";
import { NativeCrash, addressText } from "../process/crash.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { Whence } from "./descriptors.js";
import { type Exports, succeeding } from "./exports.js";
import { format, withListForm } from "./printf.js";

/** Android's priority for each of syslog's. */
const SYSLOG_PRIORITIES = [6, 6, 6, 6, 5, 4, 4, 3];
const PROPERTY_VALUE_MAX = 92;

export function logExports(process: GuestProcess): Exports {
  const { memory } = process;
  const text = (pointer: number): string => (pointer === 0 ? "" : memory.text(pointer));
  let syslogTag = 0;

  function write(priority: number, tag: number, message: string): number {
    androidLog(process.vm.host, PRIORITY_LETTERS[priority] ?? "V", text(tag), decodeUtf8(message));
    return 1;
  }

  const print = fn("i:ips.", (priority, tag, template, args) => write(priority, tag, format(process, template, args)));
  const syslog = fn("v:is.", (priority, template, args) =>
    write(SYSLOG_PRIORITIES[priority & 7], syslogTag, format(process, template, args)),
  );
  return {
    __android_log_write: fn("i:ips", write),
    __android_log_buf_write: fn("i:iips", (_buffer, ...entry) => write(...entry)),
    ...withListForm("__android_log_print", "__android_log_vprint", print),
    __android_log_buf_print: fn("i:iips.", (_buffer, priority, tag, template, args) =>
      write(priority, tag, format(process, template, args)),
    ),
    __android_log_is_loggable: fn("i:ipi", (priority, _tag, least) => priority >= least),
    __android_log_assert: fn("v:ppp.", (condition, tag, template, args) => {
      const message = template === 0 ? undefined : decodeUtf8(format(process, memory.string(template), args));
      throw NativeCrash.ofAbort(`${text(tag)}: ${message ?? `Assertion failed: ${text(condition)}`}`);
    }),
    openlog: fn("v:p", (tag) => (syslogTag = tag)),
    closelog: fn("v:", () => (syslogTag = 0)),
    ...withListForm("syslog", "vsyslog", syslog),
  };
}

export function propertyExports(process: GuestProcess): Exports {
  const { memory, abi } = process;
  const propertyOf = (name: string): string | undefined =>
    process.library.part(Device).property(name, name === "ro.product.cpu.abi" ? abi : undefined);
  const valueOf = (name: string): string => encodeUtf8(propertyOf(name) ?? "").slice(0, PROPERTY_VALUE_MAX - 1);
  const get = (name: string, to: number): number => (memory.writeString(to, valueOf(name)), valueOf(name).length);
  // A `prop_info*` is the property's name.
  return {
    __system_property_get: fn("i:tp", get),
    __system_property_set: succeeding("tt", (name, value) => process.library.part(Device).setProperty(name, value)),
    __system_property_find: fn("p:t", (name) =>
      propertyOf(name) === undefined ? 0 : process.constant(encodeUtf8(name)),
    ),
    __system_property_read: fn("i:tpp", (name, nameBuffer, to) => {
      if (nameBuffer !== 0) memory.writeString(nameBuffer, encodeUtf8(name), 32);
      return get(name, to);
    }),
    __system_property_read_callback: fn("v:ppL", (info, callback, cookie) =>
      process.execution.call(callback, "v:Lppu", cookie, info, process.constant(valueOf(memory.text(info))), 0),
    ),
    "android_get_device_api_level android_get_application_target_sdk_version": fn("i:", () =>
      Number(propertyOf("ro.build.version.sdk")),
    ),
  };
}

interface Asset {
  readonly bytes: Uint8Array;
  position: number;
  /** Its copy in guest memory, once that is asked for. */
  buffer: number;
}

/** There is one asset manager, for the `assets/` folders of the class path's archives. */
export function assetExports(process: GuestProcess): Exports {
  const { memory, heap } = process;
  const archives = (): ZipArchive[] => archivesOf(process.library.application).map(({ archive }) => archive);
  const assets = new Map<number, Asset>();
  const folders = new Map<number, { readonly names: readonly string[]; next: number }>();

  function open<T>(table: Map<number, T>, value: T): number {
    const handle = process.allocate(1);
    table.set(handle, value);
    return handle;
  }

  function get<T>(table: Map<number, T>, handle: number): T {
    const value = table.get(handle);
    if (value === undefined) throw NativeCrash.ofAbort(`${addressText(handle)} is not an open asset or asset folder`);
    return value;
  }

  function seek(handle: number, offset: number, whence: Whence): number {
    const asset = get(assets, handle);
    const position = offset + [0, asset.position, asset.bytes.length][whence];
    return position >= 0 && position <= asset.bytes.length
      ? (asset.position = position)
      : process.checked(Errno.EINVAL);
  }

  const length = (handle: number): number => get(assets, handle).bytes.length;
  const remaining = (handle: number): number => length(handle) - get(assets, handle).position;
  return {
    AAssetManager_fromJava: fn("p:", () => process.constant("AAssetManager")),
    AAssetManager_open: fn("p:pt", (_, name) => {
      const path = `assets/${name}`;
      const bytes = archives()
        .find((archive) => archive.find(path))
        ?.readFile(path);
      return bytes === undefined ? 0 : open(assets, { bytes, position: 0, buffer: 0 });
    }),
    AAsset_read: fn("i:ppp", (handle, to, size) => {
      const asset = get(assets, handle);
      const bytes = asset.bytes.subarray(asset.position, asset.position + size);
      memory.guest.writeBytes(to, bytes);
      asset.position += bytes.length;
      return bytes.length;
    }),
    AAsset_seek: fn("l:pli", seek),
    AAsset_seek64: fn("q:pqi", seek),
    AAsset_getLength: fn("l:p", length),
    AAsset_getLength64: fn("q:p", length),
    AAsset_getRemainingLength: fn("l:p", remaining),
    AAsset_getRemainingLength64: fn("q:p", remaining),
    AAsset_getBuffer: fn("p:p", (handle) => {
      const asset = get(assets, handle);
      if (asset.buffer === 0)
        memory.guest.writeBytes((asset.buffer = process.allocate(asset.bytes.length)), asset.bytes);
      return asset.buffer;
    }),
    AAsset_isAllocated: fn("i:p", (handle) => get(assets, handle).buffer !== 0),
    // Android answers so for a compressed asset, and callers then read it.
    "AAsset_openFileDescriptor AAsset_openFileDescriptor64": fn("i:", () => -1),
    AAsset_close: fn("v:p", (handle) => {
      const { buffer } = get(assets, handle);
      if (buffer !== 0) heap.release(buffer);
      assets.delete(handle);
      heap.release(handle);
    }),

    AAssetManager_openDir: fn("p:pt", (_, folder) => {
      const prefix = `assets/${folder}/`.replace(/\/+$/, "/");
      const paths = archives().flatMap((archive) => archive.entries().map(({ name }) => name));
      const names = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
      return open(folders, { names: [...new Set(names)].filter((name) => /^[^/]+$/.test(name)).sort(), next: 0 });
    }),
    AAssetDir_getNextFileName: fn("p:p", (handle) => {
      const folder = get(folders, handle);
      return folder.next < folder.names.length ? process.constant(encodeUtf8(folder.names[folder.next++])) : 0;
    }),
    AAssetDir_rewind: fn("v:p", (handle) => (get(folders, handle).next = 0)),
    AAssetDir_close: fn("v:p", (handle) => folders.delete(handle) && heap.release(handle)),
  };
}
