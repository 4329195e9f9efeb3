// `npm run test:interop`: the tests that fetch independent judges and real programs from Debian and npm.
import { defineConfig } from "vitest/config";
import base from "./vitest.config.js";

export default defineConfig({
  test: {
    ...base.test,
    include: ["test/interop/**/*.test.ts"],
    exclude: [],
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});
