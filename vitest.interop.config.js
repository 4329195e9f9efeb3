// `npm run test:interop`: the tests that fetch independent judges and real programs from Debian and npm.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/interop/**/*.test.ts"], testTimeout: 600_000, hookTimeout: 900_000 },
});
