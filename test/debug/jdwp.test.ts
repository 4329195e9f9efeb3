// Drives the JDK's own jdb.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { findJdk } from "../../tools/jdk.js";
import { ROOT } from "../../tools/paths.js";
import { compileJava, convertWithDx, dalvikvm } from "../../tools/toolchain.js";

/**
 * jdb prints these from several threads, so they may turn up in the middle of any message. After a stop, it is ready
 * for a command once it has printed the location.
 */
const PROMPTS = /> |main\[1\] /g;

/** A process whose output, less the prompts, can be waited for piece by piece. */
function start([program, ...args]) {
  const child = spawn(program, args);
  onTestFinished(() => child.kill("SIGKILL"));
  let unread = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (data) => (unread = (unread + data).replace(PROMPTS, "")));
  const exit = once(child, "close").then(([code]) => code);
  async function until(pattern) {
    await expect.poll(() => unread, { timeout: 60_000, interval: 10 }).toMatch(pattern);
    const match = pattern.exec(unread);
    unread = unread.slice(match.index + match[0].length);
    return match;
  }
  const send = (line, pattern) => (child.stdin.write(`${line}\n`), pattern && until(pattern));
  return { until, send, exit };
}

async function startShop(suspend, args = [], dxFlags = []) {
  const jar = convertWithDx(compileJava(`${ROOT}/test/debug/programs`), dxFlags);
  const agent = `-agentlib:jdwp=transport=dt_socket,server=y,suspend=${suspend},address=0`;
  const vm = start([...dalvikvm([jar]), agent, "Shop", ...args]);
  const [, port] = await vm.until(/address: (\d+)\n/);
  const attach = () => start([findJdk().tool("jdb"), "-J-XX:TieredStopAtLevel=1", "-attach", `127.0.0.1:${port}`]);
  return { vm, port: Number(port), attach };
}

test("jdb stops, looks, changes, steps, catches and detaches", async () => {
  const { vm, attach } = await startShop("y");
  const jdb = attach();
  await jdb.until(/VM Started: [^]*No frames/);
  await jdb.send("stop at Shop:29", /Deferring breakpoint/);
  await jdb.send("cont", /Breakpoint hit: "thread=main", Shop.main\(\), line=29/);
  await jdb.send(
    "locals",
    /args = instance of java.lang.String\[0\][^]*name = "tea"\s+counts = instance of int\[2\].*\s+rate = 0.5/,
  );
  await jdb.send("print name.toUpperCase()", /= "TEA"/);
  await jdb.send('set name = "coffee"', /= "coffee"/);
  await jdb.send("set counts[0] = 7", /= 7/);
  await jdb.send("set shop.stock = 10", /= 10/);
  await jdb.send("step", /Step completed: .*Shop.price\(\), line=7/);
  await jdb.send("set count = 4", /= 4/);
  await jdb.send("where", /\[1\] Shop.price \(Shop.java:7\)\s+\[2\] Shop.main \(Shop.java:29\)/);
  await jdb.send("next", /Step completed: .*line=8/);
  await jdb.send("watch Shop.stock", /Set watch modification/);
  await jdb.send("cont", /Field \(Shop.stock\) is 10, will be 6: .*line=8/);
  await jdb.send("step up", /Step completed: .*Shop.main\(\), line=29/);
  await jdb.send("threads", /Group main:\s+\(java.lang.Thread\)\w+ +main +running/);
  await jdb.send("catch java.lang.IllegalStateException", /(Set|Deferring) all/);
  await jdb.send(
    "cont",
    /Exception occurred: java.lang.IllegalStateException \(to be caught at: Shop.main\(\), line=32.*line=13/,
  );
  jdb.send("exit");
  await vm.until(/coffee 12 6 0.5 7\n/);
  expect(await vm.exit).toBe(0);
});

test("jdb attaches to a hot compiled loop, after bad packets and lost connections", async () => {
  const { vm, port, attach } = await startShop("n", ["spin"]);
  await vm.until(/hot\n/);
  const handshake = Buffer.from("JDWP-Handshake").toString("hex");
  const suspendAll = "0000000b00000001000108";
  // No handshake; an impossible length; and a suspension, then a command that is cut short, then silence.
  for (const hex of [
    "474554202f",
    `${handshake}ffffffff00000001000101`,
    `${handshake}${suspendAll}0000000c0000000200020100`,
  ]) {
    const socket = connect(port, "127.0.0.1").end(Buffer.from(hex, "hex")).resume();
    await once(socket, "close");
  }
  const jdb = attach();
  await jdb.until(/Initializing jdb/);
  // The breakpoint is hit at once, so jdb may confirm it before, inside or after its report of the hit.
  await jdb.send("stop at Shop:19", /^(?=[^]*Set breakpoint)[^]*"thread=main", Shop.spin\(\), line=19/);
  expect(Number((await jdb.send("print local", /local = (\d+)/))[1])).toBeGreaterThan(3_000_000);
  await jdb.send("set Shop.stop = true", /= true/);
  jdb.send("exit");
  await vm.until(/tea 6 3/);
  expect(await vm.exit).toBe(0);
});

test("code without debug information steps by instruction, with registers for variables", async () => {
  const { attach } = await startShop("y", [], ["--no-locals", "--positions=none"]);
  const jdb = attach();
  await jdb.until(/VM Started: [^]*No frames/);
  await jdb.send("stop in Shop.price", /Deferring breakpoint/);
  await jdb.send("cont", /Breakpoint hit: .*Shop.price\(\), line=-1 bci=0/);
  await jdb.send("locals", /v\d+ = 2\n/);
  await jdb.send("stepi", /Step completed: .*bci=2/);
  await jdb.send("locals", /v\d+ = 6\n/);
});
