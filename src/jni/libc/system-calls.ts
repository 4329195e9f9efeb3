// Raw system calls, by `svc` or by `syscall`. Each is served by the libc function that takes the same arguments, so
// the sandbox holds for them too.
import { Errno } from "../../vm/host/errno.js";
import type { Routine } from "../../vm/index.js";
import type { CLetter, CValue } from "../abi/c-types.js";
import { type HostFunction, fn, pointerReader, settle } from "../process/host-function.js";
import type { NativeThread } from "../process/native-thread.js";
import type { GuestProcess } from "../process/process.js";

const NONE = -1;
/** The function, and the call's number on armeabi-v7a and on arm64-v8a. */
// prettier-ignore
const CALLS: readonly (readonly [string, number, number])[] = [
  ["read", 3, 63], ["write", 4, 64], ["readv", 145, 65], ["writev", 146, 66], ["pread64", 180, 67], ["pwrite64", 181, 68],
  ["open", 5, NONE], ["openat", 322, 56], ["close", 6, 57], ["lseek", 19, 62], ["ioctl", 54, 29], ["fcntl", 221, 25],
  ["dup", 41, 23], ["dup3", 358, 24], ["pipe2", 359, 59], ["poll", 168, NONE], ["fsync", 118, 82], ["fdatasync", 148, 83],
  ["ftruncate64", 194, 46], ["flock", 143, 32], ["stat", 195, NONE], ["lstat", 196, NONE], ["fstat", 197, 80],
  ["fstatat", 327, 79], ["access", 33, NONE], ["faccessat", 334, 48], ["mkdir", 39, NONE], ["mkdirat", 323, 34],
  ["unlink", 10, NONE], ["unlinkat", 328, 35], ["rename", 38, NONE], ["renameat", 329, 38], ["readlink", 85, NONE],
  ["readlinkat", 332, 78], ["fchmod", 94, 52],
  ["mmap", NONE, 222], ["__mmap2", 192, NONE], ["munmap", 91, 215], ["mremap", 163, 216], ["mprotect", 125, 226],
  ["msync", 144, 227], ["madvise", 220, 233], ["cacheflush", 0xf0002, NONE],
  ["getpid", 20, 172], ["getppid", 64, 173], ["gettid", 224, 178], ["getuid", 199, 174], ["geteuid", 201, 175],
  ["getgid", 200, 176], ["getegid", 202, 177], ["uname", 122, 160], ["prctl", 172, 167], ["getrandom", 384, 278],
  ["gettimeofday", 78, 169], ["clock_gettime", 263, 113], ["clock_getres", 264, 114], ["nanosleep", 162, 101],
  ["getrusage", 77, 165], ["sched_yield", 158, 124], ["__futex", 240, 98], ["kill", 37, 129], ["tgkill", 268, 131],
  ["pthread_exit", 1, 93], ["_exit", 248, 94],
];
const ARGUMENT_WORDS = 6;

export class SystemCalls {
  private readonly names: ReadonlyMap<number, string>;
  private readonly reported = new Set<number>();

  constructor(
    private readonly process: GuestProcess,
    private readonly functionOf: (name: string) => HostFunction,
  ) {
    this.names = new Map(CALLS.map(([name, arm, a64]) => [process.memory.is64 ? a64 : arm, name]));
  }

  /** libc's `syscall`. */
  readonly wrapper = fn("l:i.", (number, args) =>
    this.dispatch(
      number,
      Array.from({ length: ARGUMENT_WORDS }, () => args.next("L")),
    ),
  );

  /** The kernel returns a negated errno, and leaves libc's alone. */
  *supervisorCall({ cpu }: NativeThread): Routine<void> {
    const { process } = this;
    const { types, is64 } = process.memory;
    const { errno } = process;
    const words = Array.from({ length: ARGUMENT_WORDS }, (_, register) => types.L.get(cpu, register));
    const result = yield* this.dispatch(cpu.getInt(is64 ? 8 : 7), words);
    types.l.set(cpu, 0, result === -1 ? process.errno : result);
    process.errno = errno;
  }

  private *dispatch(number: number, words: readonly bigint[]): Routine<number> {
    const { process } = this;
    const name = number === NONE ? undefined : this.names.get(number);
    if (name === undefined) {
      if (!this.reported.has(number)) process.vm.host.log(`W/libc: system call ${number} is not implemented`);
      this.reported.add(number);
      return process.checked(Errno.ENOSYS);
    }
    const { signature, run } = this.functionOf(name);
    return Number(yield* settle(run(...(this.decode(signature.split(":")[1], words) as never[]))));
  }

  private decode(letters: string, words: readonly bigint[]): unknown[] {
    const { memory } = this.process;
    let next = 0;
    return Array.from(letters, (letter): unknown => {
      const convert = pointerReader(this.process, letter);
      const type = convert ? "p" : (letter as CLetter);
      const { size } = memory.types[type];
      const isPair = size > memory.wordSize;
      if (isPair) next += (next & 1) + 2;
      const bits = isPair ? BigInt.asUintN(32, words[next - 2]) | (words[next - 1] << 32n) : words[next++];
      const exact = "up".includes(type) ? BigInt.asUintN(8 * size, bits) : BigInt.asIntN(8 * size, bits);
      const value: CValue = "LQ".includes(type) ? exact : Number(exact);
      return convert ? convert(Number(value)) : value;
    });
  }
}
