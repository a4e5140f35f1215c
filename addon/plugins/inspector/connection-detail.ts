import type { Connection } from '../../sockets/connection';
import type { EventStream } from '../../sockets/event-stream';
import type { Socket } from '../../sockets/socket';
import type { Frame } from '../../sockets/types';
import { cached } from '../../support/objects';
import { bodyBlock } from './body-block';
import { button, h, onEnter, setText, syncChildren } from './dom';
import { bodyText, clipped } from './text';
import type { Context, View } from './view';

const ARROWS = { client: '↑', server: '↓' };

/** How far from its end the log may be scrolled and still follow new frames. */
const FOLLOWING_PIXELS = 8;

export function stateOf(connection: Connection): string {
  const { closeCode } = connection as Socket;
  return connection.state === 'closed' && closeCode ? `closed ${closeCode}` : connection.state;
}

function factsOf(connection: Connection): string {
  const { protocol, closeReason } = connection as Socket;
  return [
    `Route ${connection.route}`,
    protocol && `protocol ${protocol}`,
    stateOf(connection),
    closeReason,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** One line, which opens to the whole frame. */
function frameRow(context: Context, { from, data, event, id, time }: Frame): HTMLElement {
  const summary = h(
    'summary',
    {},
    h('b', { class: `from-${from}`, role: 'img', title: `From the ${from}` }, ARROWS[from]),
    h(
      'span',
      { class: 'gist' },
      event && h('b', { class: 'mark' }, event),
      id && h('span', { class: 'quiet mark' }, `#${id}`),
      typeof data === 'string' ? clipped(data, 200) : bodyText(data),
    ),
    h('span', { class: 'quiet' }, new Date(time).toTimeString().slice(0, 8)),
  );
  const fill = (): void => row.append(bodyBlock(context, 'Frame', data) || '');
  const row = h('details', { class: 'frame' }, summary);
  row.addEventListener('toggle', fill, { once: true });
  return row;
}

function composer({ attempt }: Context, connection: Connection): HTMLElement {
  const field = (label: string): Record<string, string> => {
    return { 'aria-label': label, placeholder: label, spellcheck: 'false' };
  };
  const send = (): void =>
    attempt(() => {
      if (connection.kind === 'ws') (connection as Socket).send(text.value);
      else (connection as EventStream).send({ event: name.value, data: text.value });
      return 'Sent to the app.';
    });
  const close = (): void =>
    attempt(() => {
      connection.close();
      return 'Closed the connection.';
    });
  const drop = (): void =>
    attempt(() => {
      connection.drop();
      return 'Dropped the connection, as a failing network would.';
    });

  const name = h('input', field('Event name'));
  const text = h('textarea', { rows: 1, ...field('Message to the app'), onkeydown: onEnter(send) });
  return h(
    'div',
    { class: 'composer' },
    text,
    h(
      'div',
      { class: 'controls' },
      connection.kind === 'sse' && name,
      button('Send', send, { class: 'primary' }),
      button('Close', close, { class: 'last' }),
      button('Drop', drop),
    ),
  );
}

export function connectionDetail(context: Context, connection: Connection): View {
  const rows = new WeakMap<Frame, HTMLElement>();
  const rowOf = (frame: Frame): HTMLElement => cached(rows, frame, () => frameRow(context, frame));
  const facts = h('p', { class: 'quiet' });
  const log = h('div', { class: 'frames scroll', role: 'log', 'aria-label': 'Frames' });
  const controls = composer(context, connection);

  function refresh(): void {
    const isFollowing = log.scrollHeight - log.scrollTop - log.clientHeight < FOLLOWING_PIXELS;
    setText(facts, factsOf(connection));
    syncChildren(log, connection.frames.map(rowOf));
    if (isFollowing) log.scrollTop = log.scrollHeight;
    controls.hidden = !connection.isOpen;
  }

  return { element: h('div', { class: 'connection' }, facts, log, controls), refresh };
}
