import { statusText } from '../../http/status-text';
import type { RecordedRequest } from '../../routing/types';
import { bodyBlock } from './body-block';
import { h, type Child } from './dom';
import { nearestRoute } from './nearest-route';
import { routeSnippet } from './route-snippet';
import { routeName } from './steering';
import { valueText } from './text';
import type { Context } from './view';

const OUTCOMES = {
  pending: 'pending',
  passthrough: 'network',
  unhandled: 'unhandled',
  aborted: 'aborted',
  'network-error': 'offline',
};

export const statusOf = ({ outcome, status }: RecordedRequest): string =>
  outcome === 'answered' ? String(status) : OUTCOMES[outcome];

/** The names of the request's GraphQL operations. */
export const operationsOf = ({ operations = [] }: RecordedRequest): string =>
  operations.map(({ name }) => name ?? 'anonymous').join(', ');

export function timeOf({ duration, outcome }: RecordedRequest): string {
  if (duration === undefined || outcome === 'passthrough' || outcome === 'unhandled') return '';
  return duration < 1000 ? `${Math.round(duration)} ms` : `${(duration / 1000).toFixed(1)} s`;
}

function pairs(title: string, values: object = {}): Child {
  const rows = Object.entries(values).flatMap(([name, value]) => [
    h('dt', {}, name),
    h('dd', {}, valueText(value)),
  ]);
  return rows.length > 0 && h('div', {}, title && h('h3', {}, title), h('dl', {}, ...rows));
}

function unhandledCallout(context: Context, request: RecordedRequest): Child {
  const nearest = nearestRoute(context.host, request);
  return h(
    'div',
    { class: 'callout' },
    h('p', {}, 'No route handles this request.'),
    nearest && h('div', {}, 'The nearest is ', h('code', {}, routeName(nearest)), '.'),
    bodyBlock(context, 'Route to add', routeSnippet(context.host, request)),
  );
}

function violationsCallout({ violations = [] }: RecordedRequest): Child {
  if (violations.length === 0) return undefined;
  return h(
    'div',
    { class: 'callout' },
    h('p', {}, 'This request or its response breaks the contract.'),
    h('ul', {}, ...violations.map((violation) => h('li', {}, violation))),
  );
}

export function requestDetail(context: Context, request: RecordedRequest): Child[] {
  const isAnswered = request.outcome === 'answered';
  const summary = {
    Status: `${statusOf(request)} ${isAnswered ? statusText(request.status!) : ''}`,
    Time: timeOf(request),
    Route: request.route,
    Operation: operationsOf(request),
  };
  return [
    context.isUnhandled(request) && unhandledCallout(context, request),
    violationsCallout(request),
    pairs('', Object.fromEntries(Object.entries(summary).filter(([, value]) => value))),
    pairs('Params', request.params),
    pairs('Query', request.queryParams),
    pairs('Request headers', request.requestHeaders),
    bodyBlock(context, 'Request body', request.requestBody),
    isAnswered && pairs('Response headers', request.responseHeaders),
    isAnswered && bodyBlock(context, 'Response body', request.responseBody),
  ];
}
