// Texts that are equal when what they spell is the same, whatever its order and spacing.

import { jsonOrNull } from '../../support/json';
import { isObject, isPlainObject } from '../../support/objects';

export function comparableQuery(query: string, ignored: readonly string[] = []): string {
  const params = new URLSearchParams(query);
  for (const name of ignored) params.delete(name);
  params.sort();
  return String(params);
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function comparableBody(text: string): string {
  const json = jsonOrNull(text);
  if (isObject(json)) return JSON.stringify(json, withSortedKeys);
  const isForm = /^[^\s=]+=\S*$/.test(text);
  return isForm ? comparableQuery(text) : text.trim();
}
