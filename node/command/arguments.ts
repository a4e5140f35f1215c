import { parseArgs } from 'node:util';
import { didYouMean, fail } from '../../addon/support/errors';
import { getOwn } from '../../addon/support/objects';
import { OPTIONS } from './options';
import type { ServeOptions } from './options';

export type Command =
  | { name: 'help' | 'version' }
  | { name: 'init'; folder: string }
  | { name: 'serve'; options: ServeOptions };

const parse = (args: string[]) => parseArgs({ args, options: OPTIONS, allowPositionals: true });

type Values = ReturnType<typeof parse>['values'];

export function misuse(message: string): never {
  fail('bad-usage', `${message} See morgana --help.`);
}

function wholeNumber(option: string, text: string, most: number): number {
  if (!/^\d+$/.test(text) || Number(text) > most) {
    misuse(`--${option} takes a whole number from 0 to ${most}, not "${text}".`);
  }
  return Number(text);
}

/** Finds what Node's strict parser would, to say it in the user's terms. */
function checkFlags(args: string[]): void {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const option = getOwn<{ type: string }>(OPTIONS, name);
    if (!option) {
      const known = Object.keys(OPTIONS).map((each) => `--${each}`);
      misuse(`There is no option ${rawName}.${didYouMean(rawName, known)}`);
    }
    if (option.type === 'boolean') {
      if (inlineValue) misuse(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('-'))) {
      misuse(`${rawName} needs a value${value ? `, and "${value}" is not one` : ''}.`);
    }
  }
}

function checkCombinations(values: Values): void {
  const version = values['json-server'];
  if (version !== undefined && version !== '0' && version !== '1') {
    misuse(`--json-server takes 0 or 1, not "${version}".`);
  }
  if (values.write && values['read-only']) misuse('--write and --read-only exclude each other.');
  if (values.record && !values.proxy) misuse('--record needs --proxy, the API to record.');
  if (values['keep-credentials'] && !values.record) misuse('--keep-credentials needs --record.');
}

function serveOptions(path: string | undefined, values: Values): ServeOptions {
  checkCombinations(values);
  const { port = '3000', delay } = values;
  const list = (texts: string[] = []): string[] => texts.flatMap((text) => text.split(/\s*,\s*/));
  return {
    ...values,
    // A proxy needs no routes of its own.
    path: path ?? (values.proxy ? undefined : 'mirage'),
    port: wholeNumber('port', port, 65535),
    // Timers cannot wait longer.
    delay: delay === undefined ? undefined : wholeNumber('delay', delay, 2 ** 31 - 1),
    cors: list(values.cors),
    allowedHosts: list(values['allow-host']),
  };
}

export function readArguments(args: string[]): Command {
  checkFlags(args);
  const { values, positionals } = parse(args);
  const [name = 'help', path, extra] = positionals;
  if (values.version) return { name: 'version' };
  if (values.help || name === 'help') return { name: 'help' };
  if (name === 'migrate') misuse('migrate must come before any option.');
  if (name !== 'serve' && name !== 'init') {
    misuse(`There is no command "${name}".${didYouMean(name, ['serve', 'init', 'migrate'])}`);
  }
  if (extra) misuse(`${name} takes one path, but also got "${extra}".`);
  if (name === 'serve') return { name, options: serveOptions(path, values) };

  const [option] = Object.keys(values);
  if (option) misuse(`--${option} is for serve. init takes no options.`);
  if (!path)
    misuse('init needs the folder that your site serves at its root: morgana init public.');
  return { name, folder: path };
}
