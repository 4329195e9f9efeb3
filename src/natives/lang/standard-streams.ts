// System.out and System.err, written straight to the host so that the first println needs no charset and no file class.
import { Errno, failed, strerror } from "../../vm/host/errno.js";
import type { Stream } from "../../vm/host/stream.js";
import { NewException, ThreadState, bytesOf } from "../../vm/index.js";
import type { ByteArray, JavaObject, Routine, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";

const LONE_SURROGATES = /[\ud800-\udfff]/gu;

/** As Java's encoder does, this writes `?` for half a surrogate pair. */
function encodeUtf8(text: string): Uint8Array {
  if (/[^\0-\x7f]/.test(text)) return new TextEncoder().encode(text.replace(LONE_SURROGATES, "?"));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function* writeAll(vm: Vm, stream: Stream, bytes: Uint8Array): Routine<void> {
  for (let written = 0; written < bytes.length;) {
    const count = stream.write(written === 0 ? bytes : bytes.subarray(written));
    if (count === Errno.EAGAIN) {
      const { thread } = vm.state;
      const cancel = stream.watch(() => vm.scheduler.wake(thread));
      try {
        yield* vm.scheduler.block(ThreadState.InHost);
      } finally {
        cancel();
      }
    } else if (failed(count)) {
      throw new NewException("java.io.IOException", strerror(count));
    } else {
      written += count;
    }
  }
}

export const standardOutputNatives: Natives = (vm, { settings }) => {
  const lineSeparator = settings.properties?.get("line.separator") ?? "\n";
  return {
    *writeBytes(descriptor: number, bytes: ByteArray, offset: number, length: number) {
      yield* writeAll(vm, vm.host.stdio[descriptor], bytesOf(bytes).subarray(offset, offset + length));
    },

    *writeUtf8(descriptor: number, string: JavaObject, endLine: number) {
      const text = vm.strings.text(string) + (endLine ? lineSeparator : "");
      if ((text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800) return false;
      yield* writeAll(vm, vm.host.stdio[descriptor], encodeUtf8(text));
      return true;
    },
  };
};

export const standardStreamsNatives: Natives = (vm, { settings: { properties } }) => ({
  encoding(descriptor: number) {
    const own = properties?.get(descriptor === 1 ? "sun.stdout.encoding" : "sun.stderr.encoding");
    return vm.strings.ofNullable(own ?? properties?.get("file.encoding"));
  },
});
