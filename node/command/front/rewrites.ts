import { RE2JS } from 're2js';
import { parseJson } from '../../../addon/documents/parse-json';
import { fail } from '../../../addon/support/errors';
import { isPlainObject } from '../../../addon/support/objects';
import { readText, shown } from '../../shared/read-text';

type Rewrite = (url: string) => string;

// In turn: an escaped character; `:name`, `:name(pattern)` or `(pattern)`, with the slash before it
// and a modifier after it; a star; any other character.
const TOKEN =
  /\\(?<escaped>.)|(?<slash>\/)?(?=:\w|\()(?::(?<name>\w+))?(?:\((?<own>(?:\\.|[^\\()])+)\))?(?<=[\w)])(?<modifier>[+*]|\?(?!\w+=))?|(?<star>\*)|./gs;

/** An expression for a pattern such as `/posts/:id`, and the name of each of its groups. */
function compile(pattern: string): { expression: RE2JS; names: (string | undefined)[] } {
  const names: (string | undefined)[] = [];
  let source = '';
  for (const token of pattern.replace(/\/$/, '').matchAll(TOKEN)) {
    const { escaped, slash = '', name, own, modifier = '', star } = token.groups!;
    if (!star && !name && !own) {
      source += RE2JS.quote(escaped ?? token[0]);
      continue;
    }
    names.push(name);
    const one = star ? '.*' : `(?:${own ?? '[^/]+?'})`;
    const group = /[+*]/.test(modifier) ? `${slash}(${one}(?:/${one})*)` : `${slash}(${one})`;
    source += /[?*]/.test(modifier) ? `(?:${group})?` : group;
  }
  // This engine takes linear time, so no URL can stall a pattern with several stars.
  return { expression: RE2JS.compile(`${source}/?`, RE2JS.CASE_INSENSITIVE), names };
}

function ruleFor(pattern: string, target: string): Rewrite {
  const { expression, names } = compile(pattern);
  const rewritten = (text: string): string | undefined => {
    const match = expression.matcher(text);
    if (!match.matches()) return undefined;
    const filled = target.replace(/\$(\d+)|:(\w+)/g, (written, number?: string, name?: string) => {
      const group = name ? names.indexOf(name) + 1 : Number(number);
      return group >= 1 && group <= names.length ? (match.group(group) ?? '') : written;
    });
    // Two leading slashes would be read as a host.
    return filled.replace(/^[/\\]*/, '/');
  };

  return (url) => {
    const [, path = '', query] = /^([^?]*)(?:\?(.*))?$/s.exec(url)!;
    const newPath = rewritten(path);
    if (newPath === undefined) return rewritten(url) ?? url;
    if (!query) return newPath;
    return `${newPath}${newPath.includes('?') ? '&' : '?'}${query}`;
  };
}

/** Reads json-server's routes.json. Each rule works on what the rules before it made. */
export function readRewrites(file: string): Rewrite {
  const name = shown(file);
  const given = parseJson(readText(file), name);
  if (!isPlainObject(given)) {
    fail('bad-data', `${name} must hold an object of rules, such as { "/api/*": "/$1" }.`);
  }
  const rules = Object.entries(given).map(([pattern, target]) => {
    const place = `${name}: the rule for "${pattern}"`;
    if (typeof target !== 'string') fail('bad-data', `${place} must be a path such as "/posts".`);
    try {
      return ruleFor(pattern, target);
    } catch (error) {
      fail('bad-data', `${place} has a bad pattern: ${(error as Error).message}`);
    }
  });
  return (url) => rules.reduce((current, rule) => rule(current), url);
}
