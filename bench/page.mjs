// Runs in the browser.

/** One round of a workload, on a new server. Only `run` is timed, and `finish` gives its result. */
export async function prepare(workload, engine, scale) {
  const { run, stop, parse } = await workload(engine, scale);
  let value;
  return {
    async run() {
      value = await run();
    },
    finish() {
      stop?.();
      return parse ? parse(value) : value;
    },
  };
}

/** Times a workload `rounds` times, each on a new server. */
export async function measure(workload, engine, { scale, rounds }) {
  const times = [];
  let result;
  for (let round = 0; round < rounds; round++) {
    const { run, finish } = await prepare(workload, engine, scale);
    const start = performance.now();
    await run();
    times.push(performance.now() - start);
    result = finish();
  }
  return { times, result };
}

/** The bytes that stay allocated while a workload's server holds its data. */
export async function retainedBytes(workload, engine, scale) {
  const used = () => (globalThis.gc(), performance.memory.usedJSHeapSize);
  const before = used();
  const { run, stop } = workload(engine, scale);
  await run();
  const bytes = used() - before;
  stop();
  return bytes;
}
