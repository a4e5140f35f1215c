import type { RecordedRequest } from '../../routing/types';
import { h, type Child } from './dom';
import { operationsOf, statusOf, timeOf } from './request-detail';
import { clipped } from './text';
import type { Session } from './view';

export const COLUMNS = [
  { title: 'Status', width: '90px' },
  { title: 'Method', width: '76px' },
  { title: 'URL', width: 'minmax(0, 3fr)' },
  { title: 'Route', width: 'var(--route-column)' },
  { title: 'Time', width: '68px' },
];

/** What the list can be narrowed to. */
export const KINDS: [value: string, text: string][] = [
  ['all', 'All'],
  ['failed', 'Failed'],
  ['unhandled', 'Unhandled'],
  ['contract', 'Off contract'],
];

const breaksContract = ({ violations = [] }: RecordedRequest): boolean => violations.length > 0;

const hasFailed = ({ outcome, status }: RecordedRequest): boolean =>
  outcome === 'answered' ? status! >= 400 : outcome === 'network-error';

function toneOf({ isUnhandled }: Session, request: RecordedRequest): string {
  if (isUnhandled(request)) return 'unhandled';
  if (hasFailed(request)) return 'failed';
  return request.outcome === 'answered' ? 'ok' : '';
}

export const needsAttention = ({ isUnhandled }: Session, request: RecordedRequest): boolean =>
  isUnhandled(request) || breaksContract(request);

export function isOfKind(session: Session, request: RecordedRequest, kind: string): boolean {
  if (kind === 'contract') return breaksContract(request);
  return kind === 'all' || kind === toneOf(session, request);
}

export const searchText = (request: RecordedRequest): string =>
  [request.method, request.url, statusOf(request), request.route, operationsOf(request)].join(' ');

export function sortValue(request: RecordedRequest, column: string): unknown {
  return {
    Status: statusOf(request),
    Method: request.method,
    URL: `${operationsOf(request)} ${request.url}`,
    Route: request.route,
    Time: timeOf(request) ? request.duration : undefined,
  }[column];
}

/** The marks come first, where a long URL cannot push them out of sight. */
function urlCell(request: RecordedRequest): Child {
  const operations = clipped(operationsOf(request), 200);
  return h(
    'span',
    {},
    breaksContract(request) && h('span', { class: 'badge unhandled mark' }, 'off contract'),
    operations && h('b', { class: 'mark' }, operations),
    clipped(request.url, 300),
  );
}

export function cellsOf(session: Session, request: RecordedRequest): Child[] {
  return [
    h('span', { class: `badge ${toneOf(session, request)}` }, statusOf(request)),
    h('b', {}, request.method),
    urlCell(request),
    h('span', { class: 'quiet' }, session.isUnhandled(request) ? 'no route' : request.route),
    h('span', { class: 'quiet' }, timeOf(request)),
  ];
}
