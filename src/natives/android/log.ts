// Android's log goes to the host's, in logcat's brief format. As on Android's own host builds, ANDROID_LOG_TAGS filters it.
import type { Host } from "../../vm/host/host.js";

/** From verbose to fatal, and then silent, which nothing is logged at. */
const PRIORITIES = "VDIWEFS";

/** By the number of the priority. */
export const PRIORITY_LETTERS = "VVVDIWEF";

/** `filters` is such as `Binder:w *:s`: the least priority to show for each tag. */
function isShown(filters: string, priority: string, tag: string): boolean {
  const least = new Map(filters.split(/\s+/).map((filter) => filter.split(":") as [string, string]));
  return PRIORITIES.indexOf(priority) >= PRIORITIES.indexOf((least.get(tag) ?? least.get("*") ?? "V").toUpperCase());
}

export function androidLog(host: Host, priority: string, tag: string, message: string): void {
  if (!isShown(host.system.environment().get("ANDROID_LOG_TAGS") ?? "", priority, tag)) return;
  for (const line of message.replace(/\n$/, "").split("\n")) host.log(`${priority}/${tag}: ${line}`);
}
