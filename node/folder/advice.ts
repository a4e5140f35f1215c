import { MorganaError } from '../../addon/support/errors';
import { isEmberArrayMember } from './ember/array';

const BUILD_GLOBAL = /^(Ember|DS|requirejs|define)$/;
const PAGE_GLOBAL =
  /^(HTML\w*Element|XMLHttpRequest|FileReader|Image|Worker|WebSocket|EventSource|DOMParser|history|indexedDB|matchMedia|requestAnimationFrame|\$|jQuery)$/;

function adviceFor({ name, message }: Error): string | undefined {
  const missing = (name === 'ReferenceError' && /^(\S+) is not defined/.exec(message)?.[1]) || '';
  if (BUILD_GLOBAL.test(missing)) {
    return `uses the global "${missing}", which only an Ember build has. Import what it needs instead.`;
  }
  if (PAGE_GLOBAL.test(missing)) {
    return `uses "${missing}", which only a page has. Guard it with typeof ${missing} !== 'undefined'.`;
  }
  const method = /\.(\w+) is not a function/.exec(message)?.[1];
  if (method && method !== 'get' && isEmberArrayMember(method)) {
    return (
      `calls ${method}(), which arrays have only under Ember's prototype extensions. ` +
      'Wrap the array in A() from "@ember/array", or use a native method.'
    );
  }
  return undefined;
}

/** An error of the folder's code, with the remedy if it comes from running outside the app. */
export function withAdvice(error: unknown): unknown {
  const advice = error instanceof Error && adviceFor(error);
  if (!advice) return error;
  const place = /\(?([^\s(]+:\d+):\d+\)?$/m.exec(error.stack ?? '')?.[1] ?? 'The mirage folder';
  return new MorganaError('needs-ember', `${place} ${advice}`, { cause: error });
}
