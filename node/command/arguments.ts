import { parseArgs } from 'node:util';
import { didYouMean, fail } from '../../addon/support/errors';
import { getOwn } from '../../addon/support/objects';
import type { ListenOptions } from '../listen';

export const HELP = `Usage: morgana serve [path] [options]

Serves a mock back end over HTTP. The path is a mirage folder (default: mirage),
or a JSON file such as { "posts": [...] }, which becomes a REST API.

Options:
  -p, --port <number>      Port to listen on (default: 3000; 0 picks a free one)
      --host <address>     Address to listen on (default: 127.0.0.1)
  -s, --scenario <name>    Folder only: load this scenario instead of the default one
  -n, --namespace <path>   JSON file only: put this prefix before every route
  -d, --delay <ms>         Wait this long before each response
  -w, --watch              Reload when a file changes; a broken edit changes nothing
      --cors <origin>      Also allow calls from pages at this origin, or at any with "*"
      --allow-host <name>  Also answer to this host name
  -q, --quiet              Do not log requests
  -h, --help               Show this help
  -v, --version            Show the version

--cors and --allow-host may be repeated, or take a comma-separated list.
Changes live in memory; no file is ever written. A request body may be up to 50 MB.`;

const OPTIONS = {
  port: { type: 'string', short: 'p' },
  host: { type: 'string' },
  scenario: { type: 'string', short: 's' },
  namespace: { type: 'string', short: 'n' },
  delay: { type: 'string', short: 'd' },
  watch: { type: 'boolean', short: 'w' },
  cors: { type: 'string', multiple: true },
  'allow-host': { type: 'string', multiple: true },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export interface ServeOptions extends ListenOptions {
  path: string;
  scenario?: string;
  namespace?: string;
  delay?: number;
  watch?: boolean;
  quiet?: boolean;
}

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
function checkOptions(args: string[]): void {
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

export function readArguments(args: string[]): ServeOptions | 'help' | 'version' {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command = 'help', path = 'mirage', extra] = positionals;
  if (values.version) return 'version';
  if (values.help || command === 'help') return 'help';
  if (command !== 'serve') misuse(`There is no command "${command}". Use: morgana serve [path].`);
  if (extra) misuse(`serve takes one path, but also got "${extra}".`);

  const { port = '3000', host, scenario, namespace, delay, watch, quiet } = values;
  const list = (texts: string[] = []): string[] => texts.flatMap((text) => text.split(/\s*,\s*/));
  return {
    path,
    port: wholeNumber('port', port, 65535),
    host,
    scenario,
    namespace,
    // Timers cannot wait longer.
    delay: delay === undefined ? undefined : wholeNumber('delay', delay, 2 ** 31 - 1),
    watch,
    quiet,
    cors: list(values.cors),
    allowedHosts: list(values['allow-host']),
  };
}
