import { statusText } from '../routing/status-text';
import type { RecordedRequest } from '../routing/types';
import { button, h, type Child } from './dom';
import { routeSnippet } from './route-snippet';
import { bodyText, clipped, valueText } from './text';
import type { Context } from './view';

/** More than this makes the page stutter. Copy gives the whole. */
const SHOWN_LENGTH = 100_000;

const OUTCOMES = {
  pending: 'pending',
  passthrough: 'network',
  unhandled: 'unhandled',
  aborted: 'aborted',
  'network-error': 'offline',
};

export const statusOf = ({ outcome, status }: RecordedRequest): string =>
  outcome === 'answered' ? String(status) : OUTCOMES[outcome];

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

function copyable({ tell }: Context, title: string, text: string | undefined): Child {
  if (!text) return undefined;
  const block = h('pre', {}, clipped(text, SHOWN_LENGTH));
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      tell('Copied.');
    } catch {
      // Pages on plain http have no clipboard.
      block.textContent = text;
      getSelection()?.selectAllChildren(block);
      tell('The text is selected: press Ctrl+C or ⌘C.');
    }
  };
  const label = `Copy ${title.toLowerCase()}`;
  return h('div', {}, h('h3', {}, title, button('Copy', copy, { 'aria-label': label })), block);
}

export function requestDetail(context: Context, request: RecordedRequest): Child[] {
  const isAnswered = request.outcome === 'answered';
  const summary = {
    Status: `${statusOf(request)} ${isAnswered ? statusText(request.status!) : ''}`,
    Time: timeOf(request),
    Route: request.route,
  };
  return [
    context.isUnhandled(request) &&
      h(
        'div',
        { class: 'callout' },
        h('p', {}, 'No route handles this request.'),
        copyable(context, 'Route to add', routeSnippet(context.server, request)),
      ),
    pairs('', Object.fromEntries(Object.entries(summary).filter(([, value]) => value))),
    pairs('Params', request.params),
    pairs('Query', request.queryParams),
    pairs('Request headers', request.requestHeaders),
    copyable(context, 'Request body', bodyText(request.requestBody)),
    isAnswered && pairs('Response headers', request.responseHeaders),
    isAnswered && copyable(context, 'Response body', bodyText(request.responseBody)),
  ];
}
