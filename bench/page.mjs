// Runs in the browser.

/** Times a workload `rounds` times, each on a new server. */
export async function measure(workload, engine, { scale, rounds }) {
  const times = [];
  let result;
  for (let round = 0; round < rounds; round++) {
    const { run, stop, parse } = await workload(engine, scale);
    const start = performance.now();
    const value = await run();
    times.push(performance.now() - start);
    result = parse ? parse(value) : value;
    stop?.();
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
