// Runs in the browser.

/** Times a workload `rounds` times, each on a new server, after `warmUps` untimed rounds. */
export async function measure(workload, engine, { scale, rounds, warmUps }) {
  const times = [];
  let result;
  for (let round = -warmUps; round < rounds; round++) {
    const { run, stop, parse } = await workload(engine, scale);
    // The garbage of the set-up is not the workload's.
    globalThis.gc();
    const start = performance.now();
    const value = await run();
    const time = performance.now() - start;
    if (round >= 0) times.push(time);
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
