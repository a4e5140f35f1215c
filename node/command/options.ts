import type { ListenOptions } from '../listen';

export const HELP = `Usage: morgana serve [path] [options]
       morgana init <public folder>
       morgana migrate [--dry-run]

serve puts a mock back end on a port. The path is a mirage folder (default: mirage),
a db.json such as { "posts": [...] } (or JSON5, or a db.js), an OpenAPI or Swagger
document, a Postman collection, a HAR recording or a GraphQL schema.
init writes the script that "serviceWorker: true" needs.
migrate moves a project over from Mirage. See morgana migrate --help.

Options:
  -p, --port <number>       Port to listen on (default: 3000; 0 picks a free one)
      --host <address>      Address to listen on (default: 127.0.0.1)
  -d, --delay <ms>          Wait this long before each response
  -w, --watch               Reload when a file changes; a broken edit changes nothing
  -r, --routes <file>       Rewrite URLs by rules such as { "/api/*": "/$1" }
      --static <folder>     Also serve the files of this folder
      --read-only           Refuse every request but GET, HEAD and OPTIONS
      --proxy <url>         Send the requests that no route handles to this server
      --record <file>       Save what the proxy passes on as a HAR file
      --keep-credentials    Leave cookies and authorization in the recording
      --cors <origin>       Also allow calls from pages at this origin, or at any with "*"
      --allow-host <name>   Also answer to this host name
  -q, --quiet               Do not log requests
  -h, --help                Show this help
  -v, --version             Show the version

For a mirage folder:
  -s, --scenario <name>     Load this scenario instead of the default one

For a db.json:
      --write               Save changes to the file; otherwise they live in memory
      --json-server <0|1>   Answer as json-server 0.17 or 1.0 does
  -i, --id <key>            The key that holds a record's id (default: id)
  -n, --namespace <path>    Put this prefix before every route (for OpenAPI too)

For an OpenAPI document:
      --seed <text>         Generate other data
      --credentials         Answer 401 without the documented credentials
      --allow-refs <folder> Let a $ref point into this folder too

For a Postman collection:
      --environment <file>  Take variables from this exported environment

--cors, --allow-host, --static and --allow-refs may be repeated.
A request body may be up to 50 MB.`;

export const OPTIONS = {
  port: { type: 'string', short: 'p' },
  host: { type: 'string' },
  delay: { type: 'string', short: 'd' },
  watch: { type: 'boolean', short: 'w' },
  routes: { type: 'string', short: 'r' },
  static: { type: 'string', multiple: true },
  'read-only': { type: 'boolean' },
  proxy: { type: 'string' },
  record: { type: 'string' },
  'keep-credentials': { type: 'boolean' },
  cors: { type: 'string', multiple: true },
  'allow-host': { type: 'string', multiple: true },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  scenario: { type: 'string', short: 's' },
  write: { type: 'boolean' },
  'json-server': { type: 'string' },
  id: { type: 'string', short: 'i' },
  namespace: { type: 'string', short: 'n' },
  seed: { type: 'string' },
  credentials: { type: 'boolean' },
  'allow-refs': { type: 'string', multiple: true },
  environment: { type: 'string' },
} as const;

export type OptionName = keyof typeof OPTIONS;

type ValueOf<Option> = Option extends { type: 'boolean' }
  ? boolean
  : Option extends { multiple: true }
    ? string[]
    : string;

type GivenOptions = { [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> };

/** The options under their names on the command line, with numbers and lists read. */
export interface ServeOptions
  extends ListenOptions, Omit<GivenOptions, keyof ListenOptions | 'delay'> {
  /** Missing only for a bare proxy. */
  path?: string;
  delay?: number;
}
