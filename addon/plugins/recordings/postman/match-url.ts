// How well a URL fits an example's, on the scale of Postman's mock servers.

import { editDistance } from '../../../support/errors';
import { segmentsOf, type ExampleUrl } from './read-url';

export interface UrlMatch {
  score: number;
  /** What stood in the request where the example has a variable without a value. */
  captured: Map<string, string>;
}

/** The ways in which two segments can fit, each with what it costs a path. Only the worst counts. */
const PENALTY = { equal: 0, letterCase: 10, wildcard: 20, otherId: 21, spelling: 30 };
const SLASH_PENALTY = 5;
const SLASH_AND_ID_PENALTY = 25;
const MOST_MISSPELT_LETTERS = 2;

const WILDCARD = /^(.*?)\{\{([^{}]+)\}\}(.*)$/s;

const isId = (segment: string): boolean => /\d/.test(segment) && !/^v\d+(\.\d+)?$/i.test(segment);

/** Whether `pattern` has a wildcard that `text` fills, which is then put into `captured`. */
function capture(pattern: string, text: string, captured: Map<string, string>): boolean {
  const [, before = '', name, after = ''] = WILDCARD.exec(pattern) ?? [];
  if (name === undefined || !text.toLowerCase().startsWith(before.toLowerCase())) return false;
  const rest = text.slice(before.length);
  // The value ends at the text that follows it, which a further wildcard may follow in turn.
  const [separator = '', ...later] = after.split('{{');
  const end = later.length > 0 ? rest.indexOf(separator, 1) : rest.length - after.length;
  if (end < 1) return false;
  const remainder = rest.slice(end);
  if (remainder !== after && !capture(after, remainder, captured)) return false;
  captured.set(name, rest.slice(0, end));
  return true;
}

/** Undefined unless the two are near enough to be one word. */
function misspeltLetters(expected: string, found: string): number | undefined {
  if (/\d/.test(expected + found)) return undefined;
  if (Math.abs(expected.length - found.length) > MOST_MISSPELT_LETTERS) return undefined;
  const distance = editDistance(expected.toLowerCase(), found.toLowerCase());
  return distance <= Math.max(expected.length, found.length) / 4 ? distance : undefined;
}

function matchSegments(expected: string[], found: string[]): UrlMatch | undefined {
  if (expected.length !== found.length) return undefined;
  const captured = new Map<string, string>();
  let misspelt = 0;
  const penalties = expected.map((pattern, index) => {
    const text = found[index]!;
    if (pattern === text) return PENALTY.equal;
    if (pattern.toLowerCase() === text.toLowerCase()) return PENALTY.letterCase;
    if (capture(pattern, text, captured)) return PENALTY.wildcard;
    if (isId(pattern) && isId(text)) return PENALTY.otherId;
    misspelt += misspeltLetters(pattern, text) ?? Infinity;
    return PENALTY.spelling;
  });
  if (misspelt > MOST_MISSPELT_LETTERS) return undefined;
  return { score: 100 - Math.max(0, ...penalties), captured };
}

function withOtherEnding(score: number): number {
  const penalty = 100 - score;
  if (penalty < PENALTY.wildcard) return score - SLASH_PENALTY;
  return penalty === PENALTY.otherId ? 100 - SLASH_AND_ID_PENALTY : score;
}

function scoreQuery(
  rows: ExampleUrl['query'],
  query: string,
  captured: Map<string, string>,
): number {
  const [expected, found] = [new URLSearchParams(rows), new URLSearchParams(query)];
  const names = [...new Set([...expected.keys(), ...found.keys()])];
  const shared = names.filter((name) => expected.has(name) && found.has(name));
  const matching = shared.filter((name) => {
    const [pattern, text] = [expected.getAll(name).join(), found.getAll(name).join()];
    return pattern === text || capture(pattern, text, captured);
  });
  if (matching.length === names.length) return 10;
  if (matching.length > 0) return (10 * matching.length) / names.length;
  return -Math.min(10, names.length - shared.length);
}

/**
 * Undefined if the path does not fit. The example's base path may be left out, as it is on a mock
 * server of Postman's, or be replaced by `namespace`.
 */
export function matchUrl(
  url: ExampleUrl,
  { path, query }: { path: string; query: string },
  namespace: string[],
): UrlMatch | undefined {
  const found = segmentsOf(path);
  const ownPart = url.segments.slice(url.baseLength);
  const [best] = [url.segments, ownPart, [...namespace, ...ownPart]]
    .flatMap((expected) => matchSegments(expected, found) ?? [])
    .sort((a, b) => b.score - a.score);
  if (!best) return undefined;
  const endsAlike = url.endsWithSlash === /[^/]\/+$/.test(path);
  const pathScore = endsAlike ? best.score : withOtherEnding(best.score);
  return { ...best, score: pathScore + scoreQuery(url.query, query, best.captured) };
}
