// `npm test`: the tests that need only Node and JDK 17.
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/interop/**"],
    setupFiles: ["test/setup.ts"],
    // Tests of the API use the built package, as it is.
    server: { deps: { external: [/\/dist\//] } },
    // By default Vitest leaves a core for itself, which on two cores is half the machine.
    maxWorkers: availableParallelism(),
    // Concurrent tests each start a process.
    maxConcurrency: availableParallelism(),
    // Time limits only catch hangs; a busy machine must not fail a test.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
