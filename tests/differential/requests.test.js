// @vitest-environment jsdom
// Sends generated requests to miragejs and to this engine, and compares the answers and the db.
// MORGANA_RUNS and MORGANA_SEED choose the scripts.
import { isDeepStrictEqual } from 'node:util';
import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { expect, test, vi } from 'vitest';
import { failed, INTENDED } from './requests-differences';
import { defineRoute, optionsFor, scripts } from './requests-scripts';
import { dash, NAMES } from './serializers-schema';

const numRuns = Number(process.env.MORGANA_RUNS ?? 150);
const seed = Number(process.env.MORGANA_SEED ?? 1);

// miragejs never answers when a serializer throws; the error surfaces as an unhandled rejection.
let onRejection;

function send({ verb, url, body }) {
  return new Promise((resolve) => {
    onRejection = () => resolve({ status: 'never answered' });
    const xhr = new XMLHttpRequest();
    xhr.open(verb.toUpperCase(), url);
    xhr.onload = () => {
      const { status, responseText } = xhr;
      const headers = xhr.getAllResponseHeaders().toLowerCase().split('\r\n').sort();
      // Each engine words its errors in its own way, and a response to HEAD has no body.
      const text = status === 500 || verb === 'head' ? '' : responseText;
      resolve({ status, headers, payload: /^[{[]/.test(text) ? JSON.parse(text) : text });
    };
    xhr.send(body?.text);
  });
}

async function play(engine, script, options) {
  const server = engine.createServer({ ...optionsFor(engine, script), ...options });
  for (const name of NAMES) server.createList(dash(name), 2, { title: name });
  const dump = () => JSON.parse(JSON.stringify(server.db.dump()));
  try {
    const outcomes = [];
    for (const step of script.steps) {
      defineRoute(engine, server, step);
      const before = dump();
      outcomes.push({ before, ...(await send(step)), db: dump() });
    }
    return outcomes;
  } finally {
    server.shutdown();
  }
}

/** Plays each script on both engines, and counts the steps by the verdict that `judge` gives. */
async function tallyOf(options, judge) {
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', () => onRejection());
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const tally = { same: 0 };
  try {
    await fc.assert(
      fc.asyncProperty(scripts, async (script) => {
        const expected = await play(mirage, script);
        const actual = await play(morgana, script, options);
        for (const [at, step] of script.steps.entries()) {
          const [ours, theirs] = [actual[at], expected[at]];
          const verdict = isDeepStrictEqual(ours, theirs)
            ? 'same'
            : judge({ script, step, ours, theirs });
          if (!verdict) expect(ours, `step ${at}`).toEqual(theirs);
          tally[verdict] = (tally[verdict] ?? 0) + 1;
          // From different data, the later steps would show nothing new.
          if (!isDeepStrictEqual(ours.db, theirs.db)) break;
        }
      }),
      { seed, numRuns, includeErrorInReport: true },
    );
  } finally {
    vi.restoreAllMocks();
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
  if (process.env.MORGANA_RUNS) console.info(options, tally);
  return tally;
}

const timeout = 60_000 + numRuns * 200;

test('requests are answered as miragejs answers them', { timeout }, async () => {
  const judge = (facts) => Object.keys(INTENDED).find((name) => INTENDED[name](facts));
  expect((await tallyOf({}, judge)).same).toBeGreaterThan(numRuns);
});

test('under quirks, nearly all are answered in the very same way', { timeout }, async () => {
  const judge = ({ theirs }) => (failed(theirs) ? 'crash' : 'different');
  const { same, different = 0 } = await tallyOf({ quirks: true }, judge);
  expect(different).toBeLessThan(same * 0.01);
});
