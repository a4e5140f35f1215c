import { isObject } from '../../../addon/support/objects';
import { tagOf } from '../../../addon/support/tags';
import { EmberObject } from './object';
import { get } from './properties';

export function isNone(value: unknown): boolean {
  return value === null || value === undefined;
}

export function isEmpty(value: unknown): boolean {
  if (isNone(value)) return true;
  if (typeof value === 'function') return false;
  const size = [get(value, 'size'), get(value, 'length')].find((each) => typeof each === 'number');
  return size === 0;
}

export function isBlank(value: unknown): boolean {
  return isEmpty(value) || (typeof value === 'string' && !/\S/.test(value));
}

export function isPresent(value: unknown): boolean {
  return !isBlank(value);
}

export function isEqual(first: unknown, second: unknown): boolean {
  if (isObject(first) && typeof first['isEqual'] === 'function') return first['isEqual'](second);
  if (first instanceof Date && second instanceof Date) return first.getTime() === second.getTime();
  return first === second;
}

export function typeOf(value: unknown): string {
  if (typeof value === 'function')
    return value.prototype instanceof EmberObject ? 'class' : 'function';
  if (value instanceof EmberObject) return 'instance';
  if (isNone(value)) return String(value);
  const tag = tagOf(value).toLowerCase();
  return /^(boolean|number|string|array|date|regexp|error)$/.test(tag) ? tag : 'object';
}

const TYPE_ORDER = 'undefined null boolean number string array object instance function class date';

/** -1, 0 or 1. Values of different types are ordered by type. */
export function compare(first: unknown, second: unknown): number {
  const rank = (value: unknown): number => TYPE_ORDER.split(' ').indexOf(typeOf(value));
  if (rank(first) !== rank(second)) return Math.sign(rank(first) - rank(second));
  if (typeof first === 'string') return Math.sign(first.localeCompare(second as string));
  if (Array.isArray(first) && Array.isArray(second)) {
    const orders = first.slice(0, second.length).map((item, at) => compare(item, second[at]));
    return orders.find(Boolean) ?? Math.sign(first.length - second.length);
  }
  const isCounted = ['boolean', 'number', 'date'].includes(typeOf(first));
  return (isCounted && Math.sign(Number(first) - Number(second))) || 0;
}
