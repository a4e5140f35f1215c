import { patternOfPath } from '../../routing/route';
import type { RecordedRequest } from '../../routing/types';
import type { PluginHost, ServedRoute } from '../../server/plugin-host';

// Costs are in segments: a missing one costs 1.
const OTHER_WORD = 1.5;
const OTHER_METHOD = 0.6;
const OTHER_ORIGIN = 0.5;
/** A param fits anything, but a route that spells the word out is nearer. */
const PARAM_FOR_WORD = 0.4;

/** From 0 for equal words to 1 for those that share neither their start nor their end. */
function wordDistance(first: string, second: string): number {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return 1 - (start + end) / Math.max(a.length, b.length);
}

const sharesAWord = (patterns: readonly string[], segments: string[]): boolean =>
  patterns.some((pattern) => segments.some((segment) => wordDistance(pattern, segment) < 0.5));

function segmentCost(pattern: string, segment: string): number {
  if (/^[:*]/.test(pattern)) return /\d/.test(segment) ? 0 : PARAM_FOR_WORD;
  return OTHER_WORD * wordDistance(pattern, segment);
}

/** The edit distance of two paths, by segments. */
function pathCost(patterns: readonly string[], segments: string[]): number {
  let above = Array.from({ length: segments.length + 1 }, (_, at) => at);
  for (const pattern of patterns) {
    const row = [above[0]! + 1];
    segments.forEach((segment, at) => {
      const replaced = above[at]! + segmentCost(pattern, segment);
      row.push(Math.min(replaced, above[at + 1]! + 1, row[at]! + 1));
    });
    above = row;
  }
  return above.at(-1)!;
}

/** The route that an unhandled request most resembles, unless none has anything in common. */
export function nearestRoute(host: PluginHost, request: RecordedRequest): ServedRoute | undefined {
  const target = host.targetOf(request);
  if (!target) return undefined;
  const segments = target.path.split('/').filter(Boolean);
  let nearest: ServedRoute | undefined;
  let lowest = Infinity;
  for (const route of host.routes({ current: true })) {
    const { host: origin, segments: patterns } = patternOfPath(route.path);
    if (route.passthrough || !sharesAWord(patterns, segments)) continue;
    let cost = pathCost(patterns, segments);
    if (route.method !== request.method) cost += OTHER_METHOD;
    if (origin ? origin !== target.host : !target.isHome) cost += OTHER_ORIGIN;
    if (cost >= lowest) continue;
    nearest = route;
    lowest = cost;
  }
  return nearest;
}
