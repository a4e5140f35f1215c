import { didYouMean, fail, shown } from './errors';
import { getOwn, isObject } from './objects';

/** What an option's value must be, and the test of that. */
export type OptionRule = [expected: string, test: (value: unknown) => boolean];

export type OptionRules = Record<string, OptionRule>;

const isText = (value: unknown): boolean => typeof value === 'string';

export const ANY: OptionRule = ['any value', () => true];
export const FLAG: OptionRule = ['true or false', (value) => typeof value === 'boolean'];
export const FUNCTION: OptionRule = ['a function', (value) => typeof value === 'function'];
export const TEXT: OptionRule = ['a text', isText];
export const TEXTS: OptionRule = [
  'a text or a list of texts',
  (value) => [value].flat().every(isText),
];
export const COUNT: OptionRule = [
  'a whole number from 0 up',
  (value) => Number.isInteger(value) && Number(value) >= 0,
];

/** Throws for an option that has no rule or breaks it. `owner` is what takes the options. */
export function checkOptions(
  options: unknown,
  rules: OptionRules,
  owner: string,
  required: string[] = [],
): void {
  if (!isObject(options) || Array.isArray(options)) {
    const wanted = `an object, such as { ${Object.keys(rules)[0]} }`;
    fail('bad-option', `The options of ${owner} must be ${wanted}, not ${shown(options)}.`);
  }
  for (const name of new Set([...Object.keys(options), ...required])) {
    const [expected, test] =
      getOwn(rules, name) ??
      fail(
        'bad-option',
        `${owner} has no option "${name}".${didYouMean(name, Object.keys(rules))}`,
      );
    const value = options[name];
    if (value === undefined ? !required.includes(name) : test(value)) continue;
    fail('bad-option', `"${name}" of ${owner} must be ${expected}, not ${shown(value)}.`);
  }
}
