import { decode } from './location';

export type Params = Record<string, string>;

/** The params of `path`, or undefined if it does not fit a route's `segments`. */
export function matchPath(segments: readonly string[], path: string): Params | undefined {
  // The earliest end that each glob has tried. Trying an end again for every way to get there
  // would multiply the time by the length of the path for each further glob.
  const triedEnds: number[] = [];

  function matchGlob(index: number, at: number): Params | undefined {
    const endBefore = (end: number): number => path.lastIndexOf('/', end - 1);
    const tried = triedEnds[index];
    // A glob takes all it can, and gives back a segment at a time.
    for (let end = tried ? endBefore(tried) : path.length; end > at; end = endBefore(end)) {
      triedEnds[index] = end;
      const later = matchFrom(index + 1, end + 1);
      if (later) return { [segments[index]!.slice(1)]: path.slice(at, end), ...later };
    }
    return undefined;
  }

  function matchFrom(index: number, at: number): Params | undefined {
    const segment = segments[index];
    // This also accepts one trailing slash.
    if (!segment) return at >= path.length ? {} : undefined;
    if (segment[0] === '*') return matchGlob(index, at);

    const slash = path.indexOf('/', at);
    const end = slash < 0 ? path.length : slash;
    if (end <= at) return undefined;
    const text = decode(path.slice(at, end));
    const isParam = segment[0] === ':';
    if (!isParam && text !== decode(segment)) return undefined;
    const later = matchFrom(index + 1, end + 1);
    return later && isParam ? { [segment.slice(1)]: text, ...later } : later;
  }

  return matchFrom(0, 1);
}
