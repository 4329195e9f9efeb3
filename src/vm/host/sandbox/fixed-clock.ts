// A clock that gives the same readings on every run. It moves only by what the guest does: by the whole of each wait,
// by each time slice that is used up, and by a microsecond at each reading, so that a loop that watches it ends.
import type { Clock, Host } from "../host.js";
import type { Cancel } from "../stream.js";

const MS_PER_READING = 0.001;

export class FixedClock implements Clock {
  private elapsed = 0;
  private dateReadings = 0;
  private monotonicReadings = 0;

  /** `uptime` is the first monotonic reading. */
  constructor(
    private readonly real: Host,
    private readonly start: number,
    private readonly uptime: number,
  ) {}

  now(): number {
    return this.start + this.elapsed + Math.floor(this.dateReadings++ * MS_PER_READING);
  }

  /** As `now`, but it is no reading. */
  peek(): number {
    return this.start + this.elapsed;
  }

  monotonic(): number {
    return this.uptime + this.elapsed + this.monotonicReadings++ * MS_PER_READING;
  }

  spend(ms: number): void {
    this.elapsed += Math.ceil(ms);
  }

  sleep(ms: number): void {
    this.real.clock.sleep(ms);
    this.spend(ms);
  }

  setTimer(callback: () => void, ms: number): Cancel {
    return this.real.setTimer(() => (this.spend(ms), callback()), ms);
  }
}
