/** Runs `callback` and returns the results it would have recorded on the running test. */
export async function verdictsOf(assert, callback) {
  const verdicts = [];
  assert.test.pushResult = (verdict) => verdicts.push(verdict);
  try {
    await callback();
  } finally {
    delete assert.test.pushResult;
  }
  return verdicts;
}
