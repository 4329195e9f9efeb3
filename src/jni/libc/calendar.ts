// Broken-down time. Zones come from the engine's Intl data, for the zone that TZ or else the host names.
import { Errno } from "../../vm/host/errno.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { Environment } from "./environment.js";
import type { Exports } from "./exports.js";
import { type ZonedTime, formatTime } from "./time-format.js";

const TM = "iiiiiiiiilp";
const TM_SIZE = 56;
const DAY = 86_400;
/** Date's range, less a margin for the offset. */
const MAX_SECONDS = 8e12;

/** Month and day may be out of range, as in a `struct tm`. */
function secondsOf([second, minute, hour, day, month, year]: readonly number[]): number {
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  return (
    new Date(0).setUTCFullYear(year + 1900, month, 1) / 1000 + (day - 1) * DAY + hour * 3600 + minute * 60 + second
  );
}

class Zone {
  private readonly formats: readonly Intl.DateTimeFormat[] | undefined;

  /** As in Bionic, an unknown name means UTC. */
  constructor(readonly name: string) {
    try {
      const styles = ["longOffset", "short"] as const;
      if (name !== "UTC")
        this.formats = styles.map((timeZoneName) => new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName }));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }

  offsetAt(seconds: number): number {
    const [, sign, ...parts] = /([-+])(\d+):(\d+):?(\d*)/.exec(this.describe(0, seconds)) ?? ["", "+"];
    return (sign === "-" ? -1 : 1) * parts.reduce((total, part) => total * 60 + Number(part), 0);
  }

  /** The lesser of the offsets in that year's January and July. */
  standardOffsetAt(seconds: number): number {
    const year = new Date(seconds * 1000).getUTCFullYear() - 1900;
    return Math.min(...[0, 6].map((month) => this.offsetAt(secondsOf([0, 0, 0, 1, month, year]))));
  }

  abbreviationAt(seconds: number): string {
    return this.describe(1, seconds);
  }

  private describe(style: number, seconds: number): string {
    return (
      this.formats?.[style].formatToParts(seconds * 1000).find(({ type }) => type === "timeZoneName")?.value ?? "UTC"
    );
  }
}

export function calendarExports(process: GuestProcess): Exports {
  const { memory } = process;
  const utc = new Zone("UTC");
  let local = utc;
  let shared = 0;
  /** The one buffer for the results of the functions that are not reentrant. */
  const sharedBuffer = (offset: number): number => (shared ||= process.allocate(2 * TM_SIZE)) + offset;

  function localZone(): Zone {
    const name = process.part(Environment).get("TZ")?.replace(/^:/, "") ?? process.vm.host.system.timeZone();
    return name === local.name ? local : (local = new Zone(name));
  }

  function breakDown(zone: Zone, seconds: number, to: number): number {
    if (!(Math.abs(seconds) < MAX_SECONDS)) return process.checked(Errno.EOVERFLOW, 0);
    const offset = zone.offsetAt(seconds);
    const date = new Date((seconds + offset) * 1000);
    const year = date.getUTCFullYear() - 1900;
    const yearDay = Math.floor((seconds + offset - secondsOf([0, 0, 0, 1, 0, year])) / DAY);
    memory.writeStruct(TM, to, [
      ...[date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours(), date.getUTCDate(), date.getUTCMonth(), year],
      ...[date.getUTCDay(), yearDay, +(offset > zone.standardOffsetAt(seconds)), offset],
      process.constant(zone.abbreviationAt(seconds)),
    ]);
    return to;
  }

  function assemble(zone: Zone, tm: number): number {
    const fields = memory.readStruct(TM, tm);
    const wall = secondsOf(fields);
    if (!(Math.abs(wall) < MAX_SECONDS)) return process.checked(Errno.EOVERFLOW);
    let offset = zone.offsetAt(wall - zone.offsetAt(wall));
    const isDst = fields[8];
    const standard = zone.standardOffsetAt(wall);
    const hasDst = [0, 182 * DAY].some((later) => zone.offsetAt(wall + later) > standard);
    if (isDst >= 0 && hasDst && isDst > 0 !== offset > standard) offset = isDst > 0 ? standard + 3600 : standard;
    breakDown(zone, wall - offset, tm);
    return wall - offset;
  }

  function readTm(tm: number): ZonedTime {
    const fields = memory.readStruct(TM, tm);
    const [second, minute, hour, day, month, year, weekDay, yearDay, , offset, zone] = fields;
    const zoneName = (): string => (zone === 0 ? "" : memory.string(zone));
    return {
      second,
      minute,
      hour,
      day,
      month,
      year: year + 1900,
      weekDay,
      yearDay,
      offset,
      zoneName,
      epoch: secondsOf(fields) - offset,
    };
  }

  const asctime = (tm: number, to: number): number => (memory.writeString(to, formatTime("%c\n", readTm(tm)), 26), to);
  const localtime = (time: number, to: number): number => breakDown(localZone(), memory.read("l", time), to);
  const gmtime = (time: number, to: number): number => breakDown(utc, memory.read("l", time), to);
  const now = (): number => process.vm.host.clock.now() / 1000;
  const variable = (letters: string, values: () => number[]) => (): number => {
    const address = process.allocate(16);
    memory.writeStruct(letters, address, values());
    return address;
  };
  const halfYears = <T>(of: (seconds: number) => T): T[] =>
    [now(), now() + 182 * DAY].sort((a, b) => localZone().offsetAt(a) - localZone().offsetAt(b)).map(of);

  return {
    gmtime: fn("p:p", (time) => gmtime(time, sharedBuffer(0))),
    gmtime_r: fn("p:pp", gmtime),
    localtime: fn("p:p", (time) => localtime(time, sharedBuffer(0))),
    localtime_r: fn("p:pp", localtime),
    "mktime timelocal": fn("l:p", (tm) => assemble(localZone(), tm)),
    timegm: fn("l:p", (tm) => assemble(utc, tm)),
    asctime: fn("p:p", (tm) => asctime(tm, sharedBuffer(TM_SIZE))),
    asctime_r: fn("p:pp", asctime),
    ctime: fn("p:p", (time) => asctime(localtime(time, sharedBuffer(0)), sharedBuffer(TM_SIZE))),
    ctime_r: fn("p:pp", (time, to) => asctime(localtime(time, sharedBuffer(0)), to)),
    "strftime strftime_l": fn("p:ppsp", (to, size, template, tm) => {
      const text = formatTime(template, readTm(tm));
      memory.writeString(to, text, size);
      return text.length < size ? text.length : 0;
    }),
    tzset: fn("v:", () => void localZone()),
    timezone: variable("l", () => [-localZone().standardOffsetAt(now())]),
    daylight: variable("i", () => [new Set(halfYears((time) => localZone().offsetAt(time))).size - 1]),
    tzname: variable("pp", () => halfYears((time) => process.constant(localZone().abbreviationAt(time)))),
  };
}
