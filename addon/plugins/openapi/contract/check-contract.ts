import type { DocumentSource } from '../../../documents/read-document';
import type { RecordedRequest } from '../../../routing/types';
import { plugInto, type AnyServer } from '../../../server/plugin-host';
import { didYouMean, MorganaError } from '../../../support/errors';
import { cached } from '../../../support/objects';
import { checkOptions, FLAG, FUNCTION, TEXTS, type OptionRules } from '../../../support/options';
import { readApi } from '../document/api';
import { chosenBases, documentedBases, prefixOf, type BasesOf } from '../document/base-urls';
import type { Operation } from '../document/operation';
import { prepareFailure } from './fail-test';
import { hasRoute, matchOperation, pathUnder } from './matching';
import { requestViolations, responseViolations } from './violations';

export interface ContractOptions {
  /** Where the API is, in place of the document's servers. Requests elsewhere are not checked. */
  baseUrl?: string | string[];
  /** Also refuses properties and query parameters that the document does not list. */
  unknownProperties?: boolean;
  /** With false, only responses are checked. */
  requests?: boolean;
  /** What not to check: operation ids, or a method and a path such as "GET /health". */
  ignore?: string | string[];
  /** Is called in place of failing the running test. */
  onViolation?(error: Error, request: RecordedRequest): void;
}

export interface Contract {
  /** Every violation so far. */
  violations: string[];
  /** The operations that no route was written for, such as "DELETE /pets/{petId}". */
  missingRoutes(): string[];
  /** Ends the checks. */
  stop(): void;
}

const RULES: OptionRules = {
  baseUrl: TEXTS,
  unknownProperties: FLAG,
  requests: FLAG,
  ignore: TEXTS,
  onViolation: FUNCTION,
};

/** A list with one wrong field has a violation for each of its items. */
const MOST_LISTED = 10;

function errorFor(violations: string[], { method, url }: RecordedRequest): Error {
  const rest = violations.length - MOST_LISTED;
  const lines = [...violations.slice(0, MOST_LISTED), ...(rest > 0 ? [`and ${rest} more`] : [])];
  const message = `${method} ${url} breaks the OpenAPI document:\n  ${lines.join('\n  ')}`;
  return new MorganaError('contract-violation', message);
}

/** Fails the running test for each mocked request or response that the document does not allow. */
export function checkContract(
  given: AnyServer,
  document: DocumentSource,
  options: ContractOptions = {},
): Contract {
  const host = plugInto(given, 'checkContract(server, document)');
  const { server } = host;
  checkOptions(options, RULES, 'checkContract');
  const api = readApi(document, 'check');
  const { baseUrl, requests = true, unknownProperties = false } = options;
  const ignored = [options.ignore ?? []].flat();
  const isIgnored = ({ id = '', label }: Operation): boolean =>
    ignored.includes(id) || ignored.includes(label);

  // The app may set its namespace later, and may leave the base path out.
  const basesByPrefix = new Map<string, BasesOf>();
  const currentBases = (): BasesOf =>
    cached(basesByPrefix, prefixOf(server).join(), () =>
      baseUrl === undefined
        ? documentedBases(api, [...prefixOf(server), '/'])
        : chosenBases(baseUrl),
    );

  function violationsOf(request: RecordedRequest): string[] {
    const { method, outcome } = request;
    const target = host.targetOf(request)!;
    const basesOf = currentBases();
    const matchAs = (asked: string) => matchOperation(api.operations, basesOf, asked, target);
    const match = matchAs(method) ?? (method === 'HEAD' ? matchAs('GET') : undefined);
    if (!match) {
      const paths = [...new Set(api.operations.flatMap(basesOf))].map((base) =>
        pathUnder(base, target),
      );
      const names = paths.flatMap((path) => (path ? `${method} /${path.join('/')}` : []));
      if (names.length === 0 || names.some((name) => ignored.includes(name))) return [];
      const hint = didYouMean(
        names[0],
        api.operations.map(({ label }) => label),
      );
      return [`${method} ${target.path}: The document has no such operation.${hint}`];
    }
    const { operation, pathValues } = match;
    if (isIgnored(operation)) return [];
    const strictness = { unknownProperties };
    // An outage that a test asked for with server.fail() is not the mock's fault.
    const isFromRoute = outcome === 'answered' && !request.forced;
    return [
      ...(requests ? requestViolations(operation, pathValues, request, strictness) : []),
      ...(isFromRoute ? responseViolations(operation, request, strictness) : []),
    ];
  }

  const violations: string[] = [];
  const reporters = new WeakMap<RecordedRequest, NonNullable<ContractOptions['onViolation']>>();
  const offRequest = host.on('request', (request) => {
    reporters.set(request, options.onViolation ?? prepareFailure({ isTest: server.isTest() }));
  });
  const offEnd = host.on('end', (request) => {
    const report = reporters.get(request);
    if (!report || request.outcome === 'passthrough') return;
    const found = violationsOf(request);
    if (found.length === 0) return;
    request.violations = [...(request.violations ?? []), ...found];
    for (const violation of found) violations.push(violation);
    report(errorFor(found, request), request);
  });
  const stop = (): void => {
    offRequest();
    offEnd();
  };

  const missingRoutes = (): string[] => {
    const basesOf = currentBases();
    const routes = host.routes().filter((route) => !route.passthrough);
    const isMissing = (operation: Operation): boolean =>
      !isIgnored(operation) && !hasRoute(operation, basesOf(operation), routes);
    return api.operations.filter(isMissing).map(({ label }) => label);
  };
  return { violations, missingRoutes, stop };
}
