// Vitest 3 fails the run if a worker hears no answer to its progress report within a minute, and has no option for that
// limit. A test that blocks for longer, in apt, npm or D8, is only too busy to hear: the report itself has arrived.
const worker = globalThis.__vitest_worker__;

function ignoreLateAnswer(error) {
  if (!error.message.includes('Timeout calling "onTaskUpdate"')) throw error;
}

worker.rpc = new Proxy(worker.rpc, {
  get: (rpc, name) => (name === "onTaskUpdate" ? (...args) => rpc[name](...args).catch(ignoreLateAnswer) : rpc[name]),
});
