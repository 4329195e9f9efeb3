// Vitest fails the run if a worker's message goes unanswered for a minute, even when the worker was only too busy to
// hear the answer. Tests here may block for longer, in apt, npm or D8, so each first lets the answers come in.
import { setTimeout } from "node:timers/promises";
import { beforeEach } from "vitest";

beforeEach(async ({ task }) => {
  if (!task.concurrent) await setTimeout(250);
});
