import type { PluginHost } from '../../server/plugin-host';
import { h } from './dom';
import { recallObject, remember } from './tab-memory';

type Dimension = 'width' | 'height';
type Size = Partial<Record<Dimension, number>>;

const SMALLEST = { width: 360, height: 180 };
const KEY_STEP = 24;

/** The panel sits in the bottom right corner, so up and left make it larger. */
const KEY_DIRECTIONS: Record<Dimension, Record<string, number>> = {
  width: { ArrowLeft: 1, ArrowRight: -1 },
  height: { ArrowUp: 1, ArrowDown: -1 },
};

/** The top edge, the left edge and their corner. The styles keep the panel within the window. */
export function resizeHandles(
  host: PluginHost,
  panel: HTMLElement,
  onResize: () => void,
): HTMLElement[] {
  const size: Size = {};

  function set(dimension: Dimension, pixels: number): void {
    size[dimension] = Math.max(SMALLEST[dimension], Math.round(pixels));
    panel.style.setProperty(`--${dimension}`, `${size[dimension]}px`);
  }

  function resize(dimension: Dimension, pixels: number): void {
    set(dimension, pixels);
    panel.classList.remove('large');
    remember(host, 'size', JSON.stringify(size));
    onResize();
  }

  function dragging(dimensions: Dimension[]): (start: PointerEvent) => void {
    return (start) => {
      if (start.button !== 0) return;
      // Or the drag would select text.
      start.preventDefault();
      const handle = start.currentTarget as HTMLElement;
      const before = panel.getBoundingClientRect();
      handle.setPointerCapture(start.pointerId);
      handle.onpointermove = ({ clientX, clientY }) => {
        const growth = { width: start.clientX - clientX, height: start.clientY - clientY };
        for (const each of dimensions) resize(each, before[each] + growth[each]);
      };
      handle.onlostpointercapture = () => {
        handle.onpointermove = null;
      };
    };
  }

  function edge(dimension: Dimension): HTMLElement {
    const onkeydown = (event: KeyboardEvent): void => {
      const direction = KEY_DIRECTIONS[dimension][event.key];
      if (!direction) return;
      event.preventDefault();
      resize(dimension, panel.getBoundingClientRect()[dimension] + direction * KEY_STEP);
    };
    return h('div', {
      class: `handle ${dimension}`,
      role: 'separator',
      tabindex: 0,
      'aria-label': `Resize the ${dimension}`,
      'aria-orientation': dimension === 'width' ? 'vertical' : 'horizontal',
      onpointerdown: dragging([dimension]),
      onkeydown,
    });
  }

  const remembered = recallObject(host, 'size');
  for (const dimension of ['width', 'height'] as const) {
    const pixels = remembered[dimension];
    if (typeof pixels === 'number') set(dimension, pixels);
  }
  const corner = h('div', { class: 'handle corner', onpointerdown: dragging(['width', 'height']) });
  return [edge('width'), edge('height'), corner];
}
