// <stdio.h>. A FILE is an address that stands for a FileStream; the guest finds nothing in it, as with today's Bionic.
import { Errno, type Result, strerror } from "../../vm/host/errno.js";
import { Open } from "../../vm/host/file-system.js";
import type { Routine } from "../../vm/index.js";
import { MAX_STRING_LENGTH, bytesOfString } from "../abi/c-memory.js";
import type { Varargs } from "../abi/varargs.js";
import { NativeCrash, addressText } from "../process/crash.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { Descriptors, Whence } from "./descriptors.js";
import { type Exports, fortify, pointerVariable, succeeding } from "./exports.js";
import { NEW_PRIVATE_FILE, makeTemporary } from "./file-system.js";
import { format, withListForm } from "./printf.js";
import { EOF, scan } from "./scanf.js";
import { FileStream } from "./stream.js";

const MODES: Readonly<Record<string, number>> = {
  r: Open.ReadOnly,
  w: Open.WriteOnly | Open.Create | Open.Truncate,
  a: Open.WriteOnly | Open.Create | Open.Append,
};

function flagsOfMode(mode: string): Result<number> {
  if (!/^[rwa]/.test(mode)) return Errno.EINVAL;
  const flags = MODES[mode[0]] | (mode.includes("x") ? Open.Exclusive : 0);
  return mode.includes("+") ? (flags & ~Open.AccessMask) | Open.ReadWrite : flags;
}

export function stdioExports(process: GuestProcess): Exports {
  const { memory, heap } = process;
  const { files, system } = process.vm.host;
  const descriptors = process.part(Descriptors);
  // Libraries built for old versions of Android index `__sF` with this size.
  const fileSize = memory.is64 ? 152 : 84;
  const stdin = process.allocate(3 * fileSize);
  const [stdout, stderr] = [stdin + fileSize, stdin + 2 * fileSize];
  const streams = new Map([stdin, stdout, stderr].map((file, fd) => [file, new FileStream(process, fd, fd > 0)]));
  process.library.closers.push(() => streams.forEach((stream) => stream.drain()));

  function streamOf(file: number): FileStream {
    const stream = streams.get(file);
    if (stream !== undefined) return stream;
    memory.guest.check(file, 1, "read");
    throw NativeCrash.ofAbort(`${addressText(file)} is not an open FILE`);
  }

  function adopt(fd: Result<number>, flags: Result<number>, place: number = 0): number {
    if (flags < 0 || fd < 0) return process.checked(Math.min(fd, flags), 0);
    const file = place || process.allocate(fileSize);
    streams.set(file, new FileStream(process, fd, (flags & Open.AccessMask) !== Open.ReadOnly));
    if (flags & Open.Append) descriptors.seek(fd, 0, Whence.End);
    return file;
  }

  function fopen(path: string, mode: string, place: number = 0): number {
    const flags = flagsOfMode(mode);
    return adopt(flags < 0 ? flags : descriptors.open(path, flags, 0o666), flags, place);
  }

  function close(file: number): number {
    const stream = streamOf(file);
    const flushed = stream.flush();
    streams.delete(file);
    return process.checked(descriptors.close(stream.fd)) === 0 && flushed ? 0 : EOF;
  }

  function* put(file: number, text: string, result: number = text.length): Routine<number> {
    return (yield* streamOf(file).write(bytesOfString(text))) ? result : EOF;
  }
  const fputc = (c: number, file: number): Routine<number> => put(file, String.fromCharCode(c & 0xff), c & 0xff);

  function* fgetc(file: number): Routine<number> {
    const stream = streamOf(file);
    return stream.text !== "" || (yield* stream.extend()) ? stream.take(1).charCodeAt(0) : EOF;
  }

  function* fgets(to: number, size: number, file: number): Routine<number> {
    const line = yield* streamOf(file).readUntil("\n", size - 1);
    if (line === "" && size !== 1) return 0;
    memory.writeString(to, line);
    return to;
  }

  function* getdelim(buffer: number, capacity: number, delimiter: number, file: number): Routine<number> {
    const line = yield* streamOf(file).readUntil(String.fromCharCode(delimiter & 0xff), MAX_STRING_LENGTH);
    const old = memory.read("p", buffer);
    if (old === 0 || memory.read("p", capacity) <= line.length) {
      if (old !== 0) heap.release(old);
      memory.write("p", buffer, process.allocate(line.length + 1));
      memory.write("p", capacity, line.length + 1);
    }
    memory.writeString(memory.read("p", buffer), line);
    return line.length || EOF;
  }

  function* fread(to: number, size: number, count: number, file: number): Routine<number> {
    return size && Math.floor((yield* streamOf(file).read(memory.guest.view(to, size * count, "write"))) / size);
  }

  function* fwrite(from: number, size: number, count: number, file: number): Routine<number> {
    return size !== 0 && (yield* streamOf(file).write(memory.guest.view(from, size * count))) ? count : 0;
  }

  const fprintf = (file: number, template: string, args: Varargs) => put(file, format(process, template, args));
  const fscanf = (file: number, template: string, args: Varargs) => scan(process, streamOf(file), template, args);
  const fseek = (file: number, offset: number, whence: number): number => streamOf(file).seek(offset, whence);
  const ftell = (file: number): number => streamOf(file).tell();
  const dprintf = fn("i:is.", function* (fd, template, args) {
    return process.checked(yield* descriptors.transfer(fd, bytesOfString(format(process, template, args)), true));
  });
  const sscanf = fn("i:ss.", (text, template, args) => scan(process, { text, extend: () => false }, template, args));

  return {
    __sF: () => stdin,
    stdin: pointerVariable(process, () => stdin),
    stdout: pointerVariable(process, () => stdout),
    stderr: pointerVariable(process, () => stderr),
    "fopen fopen64": fn("p:ts", fopen),
    fdopen: fn("p:is", (fd, mode) =>
      adopt(
        descriptors.with(fd, () => fd),
        flagsOfMode(mode),
      ),
    ),
    "freopen freopen64": fn("p:tsp", (path, mode, file) => {
      // Java goes on using the standard descriptors.
      if (streamOf(file).fd > 2) close(file);
      return fopen(path, mode, file);
    }),
    "tmpfile tmpfile64": fn("p:", () => {
      const create = (path: string): Result<number> => descriptors.open(path, ...NEW_PRIVATE_FILE);
      const { path, result } = makeTemporary(process, `${system.tempFolder}/tmp.XXXXXX`, create);
      if (result >= 0) files.unlink(path);
      return adopt(result, Open.ReadWrite);
    }),
    fclose: fn("i:p", (file) => {
      const status = close(file);
      if (file < stdin || file > stderr) heap.release(file);
      return status;
    }),
    "fflush fflush_unlocked": fn("i:p", (file) =>
      (file === 0 ? [...streams.values()] : [streamOf(file)]).map((stream) => stream.flush()).includes(false) ? EOF : 0,
    ),
    // Buffering is not the guest's to choose, and no other thread runs in the midst of a call.
    "setvbuf setbuf setbuffer setlinebuf flockfile ftrylockfile funlockfile": succeeding("p", (file) => streamOf(file)),
    "fileno fileno_unlocked": fn("i:p", (file) => streamOf(file).fd),
    "feof feof_unlocked": fn("i:p", (file) => streamOf(file).atEnd),
    "ferror ferror_unlocked": fn("i:p", (file) => streamOf(file).hasFailed),
    "clearerr clearerr_unlocked": fn("v:p", (file) => (streamOf(file).atEnd = streamOf(file).hasFailed = false)),
    "fseek fseeko": fn("i:pli", fseek),
    fseeko64: fn("i:pqi", fseek),
    "ftell ftello": fn("l:p", ftell),
    ftello64: fn("q:p", ftell),
    rewind: fn("v:p", (file) => (fseek(file, 0, Whence.Set), (streamOf(file).hasFailed = false))),
    fgetpos: fn("i:pp", (file, position) => (memory.write("l", position, ftell(file)), Math.min(0, ftell(file)))),
    fsetpos: fn("i:pp", (file, position) => fseek(file, memory.read("l", position), Whence.Set)),

    "fread fread_unlocked": fn("p:pppp", fread),
    "fgetc getc fgetc_unlocked getc_unlocked": fn("i:p", fgetc),
    "getchar getchar_unlocked": fn("i:", () => fgetc(stdin)),
    ungetc: fn("i:ip", (c, file) => {
      const stream = streamOf(file);
      if (c === EOF) return EOF;
      stream.text = String.fromCharCode(c & 0xff) + stream.text;
      stream.atEnd = false;
      return c & 0xff;
    }),
    "fgets fgets_unlocked": fn("p:pip", fgets),
    getdelim: fn("l:ppip", getdelim),
    getline: fn("l:ppp", (buffer, capacity, file) => getdelim(buffer, capacity, 0x0a, file)),
    ...withListForm("sscanf", "vsscanf", sscanf),
    ...withListForm("fscanf", "vfscanf", fn("i:ps.", fscanf)),
    ...withListForm(
      "scanf",
      "vscanf",
      fn("i:s.", (template, args) => fscanf(stdin, template, args)),
    ),

    "fwrite fwrite_unlocked": fn("p:pppp", fwrite),
    "fputc putc fputc_unlocked putc_unlocked": fn("i:ip", fputc),
    "putchar putchar_unlocked": fn("i:i", (c) => fputc(c, stdout)),
    "fputs fputs_unlocked": fn("i:sp", (text, file) => put(file, text)),
    puts: fn("i:s", (text) => put(stdout, `${text}\n`)),
    perror: fn("v:p", (pointer) => {
      const prefix = pointer === 0 ? "" : memory.string(pointer);
      return put(stderr, `${prefix && `${prefix}: `}${strerror(process.errno)}\n`);
    }),
    ...withListForm("fprintf", "vfprintf", fn("i:ps.", fprintf)),
    ...withListForm(
      "printf",
      "vprintf",
      fn("i:s.", (template, args) => fprintf(stdout, template, args)),
    ),
    ...withListForm("dprintf", "vdprintf", dprintf),

    __fgets_chk: fn("p:pipp", (to, size, file, room) => (fortify("fgets", size, room), fgets(to, size, file))),
    __fread_chk: fn(
      "p:ppppp",
      (to, size, n, file, room) => (fortify("fread", size * n, room), fread(to, size, n, file)),
    ),
    __fwrite_chk: fn(
      "p:ppppp",
      (at, size, n, file, room) => (fortify("fwrite", size * n, room), fwrite(at, size, n, file)),
    ),
  };
}
