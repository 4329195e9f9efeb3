// strftime in the C locale.

export interface ZonedTime {
  readonly second: number;
  readonly minute: number;
  readonly hour: number;
  readonly day: number;
  /** From 0, as are the days of the week (Sunday) and of the year. */
  readonly month: number;
  readonly year: number;
  readonly weekDay: number;
  readonly yearDay: number;
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly epoch: number;
  zoneName(): string;
}

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");

const SHORTHANDS: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const daysIn = (year: number): number => (year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 366 : 365);
const fromMonday = ({ weekDay }: ZonedTime): number => (weekDay + 6) % 7;

/** ISO 8601 gives a week to the year that has its Thursday. */
function isoWeek(time: ZonedTime): { year: number; week: number } {
  let { year } = time;
  let thursday = time.yearDay - fromMonday(time) + 3;
  if (thursday < 0) thursday += daysIn(--year);
  else if (thursday >= daysIn(year)) thursday -= daysIn(year++);
  return { year, week: Math.floor(thursday / 7) + 1 };
}

const NUMBERS: Readonly<Record<string, readonly [width: number, padding: string, (time: ZonedTime) => number]>> = {
  C: [2, "0", ({ year }) => Math.floor(year / 100)],
  d: [2, "0", ({ day }) => day],
  e: [2, " ", ({ day }) => day],
  g: [2, "0", (time) => isoWeek(time).year % 100],
  G: [1, "0", (time) => isoWeek(time).year],
  H: [2, "0", ({ hour }) => hour],
  I: [2, "0", ({ hour }) => hour % 12 || 12],
  j: [3, "0", ({ yearDay }) => yearDay + 1],
  k: [2, " ", ({ hour }) => hour],
  l: [2, " ", ({ hour }) => hour % 12 || 12],
  m: [2, "0", ({ month }) => month + 1],
  M: [2, "0", ({ minute }) => minute],
  s: [1, "0", ({ epoch }) => epoch],
  S: [2, "0", ({ second }) => second],
  u: [1, "0", (time) => fromMonday(time) + 1],
  U: [2, "0", ({ yearDay, weekDay }) => Math.floor((yearDay + 7 - weekDay) / 7)],
  V: [2, "0", (time) => isoWeek(time).week],
  w: [1, "0", ({ weekDay }) => weekDay],
  W: [2, "0", (time) => Math.floor((time.yearDay + 7 - fromMonday(time)) / 7)],
  y: [2, "0", ({ year }) => year % 100],
  Y: [1, "0", ({ year }) => year],
};

const TEXTS: Readonly<Record<string, (time: ZonedTime) => string | undefined>> = {
  a: ({ weekDay }) => DAYS[weekDay]?.slice(0, 3),
  A: ({ weekDay }) => DAYS[weekDay],
  b: ({ month }) => MONTHS[month]?.slice(0, 3),
  B: ({ month }) => MONTHS[month],
  p: ({ hour }) => (hour < 12 ? "AM" : "PM"),
  P: ({ hour }) => (hour < 12 ? "am" : "pm"),
  z({ offset }) {
    const minutes = Math.floor(Math.abs(offset) / 60);
    return (offset < 0 ? "-" : "+") + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
  },
  Z: (time) => time.zoneName(),
};

const PADDINGS: Readonly<Record<string, string>> = { "-": "", _: " ", 0: "0" };

export function formatTime(template: string, time: ZonedTime): string {
  return template.replace(/%([-_0^]?)[EO]?([^])/g, (_, flag: string, conversion: string) => {
    if (conversion in NUMBERS) {
      const [width, padding, valueOf] = NUMBERS[conversion];
      return String(valueOf(time)).padStart(width, PADDINGS[flag] ?? padding);
    }
    let text = conversion;
    if (conversion in SHORTHANDS) text = formatTime(SHORTHANDS[conversion], time);
    else if (conversion in TEXTS) text = TEXTS[conversion](time) ?? "?";
    return flag === "^" ? text.toUpperCase() : text;
  });
}
