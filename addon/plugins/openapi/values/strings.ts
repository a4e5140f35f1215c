import RandExp from 'randexp';
import type { Faker } from '../../../values/random';
import { anyText, codeMaker, formatMaker, proseMaker } from '../../../values/texts';
import type { Schema } from '../schemas/schema';

const LONGEST_STRING = 100_000;
const PATTERN_ATTEMPTS = 20;
/** Some patterns take exponential time to refuse a text, so only a short guess is put to one. */
const LONGEST_GUESS_AT_A_PATTERN = 22;

function withinLength(text: string, { minLength = 0, maxLength }: Schema): string {
  const cut = text.slice(0, maxLength).trimEnd();
  return cut.padEnd(Math.min(minLength, LONGEST_STRING), text.replace(/\W/g, '') || 'x');
}

function* matching(pattern: string, rules: Schema, faker: Faker): Generator<string> {
  // The generator knows neither named groups, Unicode classes nor code points in braces.
  const plain = pattern
    .replace(/\(\?<\w+>/g, '(')
    .replace(/\\u\{(\w{1,4})\}/g, (_, code: string) => `\\u${code.padStart(4, '0')}`)
    .replace(/\\p\{(\w+)\}/g, (_, kind: string) => ({ N: '\\d', Lu: 'A' })[kind] ?? 'a');
  let source: RandExp;
  try {
    source = new RandExp(plain);
  } catch {
    return;
  }
  const { minLength = 0, maxLength = Infinity } = rules;
  source.max = Math.min(Math.max(8, 2 * minLength), maxLength, 1000);
  source.randInt = (min, max) => faker.number.int({ min, max: Math.min(max, LONGEST_STRING) });
  for (let attempt = 0; attempt < PATTERN_ATTEMPTS; attempt++) {
    const text = source.gen();
    if (text) yield text;
    // A pattern without an end says nothing of the rest.
    if (text.length < minLength && !pattern.endsWith('$')) yield withinLength(text, rules);
  }
}

/** Strings that may fit the rules, the most natural first. The caller takes the first valid one. */
export function* stringsFor(
  field: string,
  rules: Schema,
  examples: () => unknown[],
  faker: Faker,
): Generator<unknown> {
  const { format, pattern } = rules;
  const guesses = (text: string | undefined): string[] => {
    if (text === undefined) return [];
    const sized = withinLength(text, rules);
    return pattern && sized.length > LONGEST_GUESS_AT_A_PATTERN ? [] : [sized];
  };

  const formatted = format && formatMaker(format.toLowerCase())?.(faker, field);
  if (formatted) yield formatted;
  else yield* guesses(proseMaker(field)?.(faker, field));
  yield* examples();
  if (!formatted) yield* guesses(codeMaker(field)?.(faker, field));
  if (pattern) yield* matching(pattern, rules, faker);
  if (format === 'email') yield `${faker.string.alpha(2).toLowerCase()}@example.com`;
  yield* guesses(anyText(faker, field));
}
