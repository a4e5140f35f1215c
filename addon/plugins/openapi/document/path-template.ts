import { decode } from '../../../routing/location';

import { memoize } from '../../../support/memoize';

const PARAMETER = /\{([^{}]+)\}/g;

export const segmentsOf = (path: string): string[] => path.split('/').filter(Boolean);

export const hasParameter = (segment: string): boolean => /\{[^{}]+\}/.test(segment);

const literalsOf = memoize((segment) => segment.split(/\{[^{}]+\}/));

/** The values of the parameters in one segment, such as `{base}...{head}`, if the text fits it. */
function matchSegment(segment: string, text: string): string[] | undefined {
  const [first = '', ...literals] = literalsOf(segment);
  if (literals.length === 0) return text === decode(segment) ? [] : undefined;
  if (!text.startsWith(first)) return undefined;
  const values: string[] = [];
  let at = first.length;
  for (const [index, literal] of literals.entries()) {
    const isLast = index === literals.length - 1;
    const end = isLast ? text.length - literal.length : text.indexOf(literal, at + 1);
    if (end <= at || !text.startsWith(literal, end)) return undefined;
    values.push(text.slice(at, end));
    at = end + literal.length;
  }
  return values;
}

/** A path of the document, such as `/pets/{petId}`. */
export class PathTemplate {
  declare readonly segments: string[];
  /** The names of the parameters, in order. */
  declare readonly names: string[];
  declare private path: string;

  constructor(path: string) {
    // Some documents tell operations apart by a query or a fragment, which no path holds.
    const bare = path.replace(/\{\?.*|[?#].*/, '');
    this.segments = segmentsOf(bare);
    this.path = `/${this.segments.join('/')}`;
    this.names = Array.from(bare.matchAll(PARAMETER), ([, name]) => name!);
  }

  /** The values of the parameters, if the segments of a request's path fit. */
  match(segments: string[]): string[] | undefined {
    if (segments.length !== this.segments.length) return undefined;
    const values: string[] = [];
    for (const [index, segment] of this.segments.entries()) {
      const found = matchSegment(segment, decode(segments[index]!));
      if (!found) return undefined;
      values.push(...found);
    }
    return values;
  }

  /** The path with these values in place of its parameters. */
  fill(values: unknown[]): string {
    return literalsOf(this.path).reduce(
      (filled, literal, at) => filled + encodeURIComponent(String(values[at - 1])) + literal,
    );
  }
}

/** Sorts first the template that should win a path which both fit: the earlier fixed text. */
export function bySpecificity(a: PathTemplate, b: PathTemplate): number {
  const weigh = (segment = ''): number =>
    hasParameter(segment) ? segment.replace(PARAMETER, '').length : Number.MAX_SAFE_INTEGER;
  const leads = a.segments.map((segment, index) => weigh(b.segments[index]) - weigh(segment));
  return leads.find((lead) => lead !== 0) ?? 0;
}
