import type { Session } from "./session.js";
import type { Reply, Request } from "./wire.js";

/** Reads its arguments from `data` and writes to `out`. One that has to run Java returns a promise. */
export type Command = (data: Request, out: Reply, session: Session) => unknown;

/** By the command's number within its set. */
export type CommandSet = Readonly<Record<number, Command>>;
