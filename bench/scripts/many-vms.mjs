// Makes a VM, runs a method until it is compiled, and disposes of it, 200 times. Prints the live memory as it goes.
import { setImmediate } from "node:timers/promises";
import { Dalvik } from "../../dist/api/index.js";

const [apk, method] = process.argv.slice(2);

// In a function, so that no variable holds the last VM while memory is measured.
function useOneVm() {
  const vm = new Dalvik({ classPath: [apk] });
  for (let call = 0; call < 300; call++) vm.method(method)(Uint8Array.of(call));
  vm.dispose();
}

for (let count = 1; count <= 200; count++) {
  useOneVm();
  await setImmediate();
  if (count % 50 !== 0) continue;
  for (let pass = 0; pass < 3; pass++) await setImmediate(globalThis.gc());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  process.stdout.write(`${count} ${((heapUsed + arrayBuffers) / 2 ** 20).toFixed(1)}\n`);
}
