import { HttpError } from '../../../http/error';
import { shown } from '../../../support/errors';
import { deepCopy, isObject, setOwn, type Attrs } from '../../../support/objects';
import { keysOf } from '../document/refs';
import { valueAt } from '../records/paths';
import { isValid } from '../schemas/is-valid';

function refuse(status: number, problem: string): never {
  throw new HttpError(status, `The JSON Patch ${problem}.`);
}

function change(
  record: Attrs,
  path: unknown,
  how: 'add' | 'replace' | 'remove',
  value?: unknown,
): void {
  const keys = keysOf(String(path));
  const key = keys.pop();
  const holder = valueAt(record, keys);
  if (key === undefined || !isObject(holder))
    refuse(400, `has the path ${shown(path)}, which leads nowhere`);
  if (!Array.isArray(holder)) return setOwn(holder, key, value);
  const index = key === '-' ? holder.length : Number(key);
  if (!(index >= 0 && index <= holder.length))
    refuse(400, `has the path ${shown(path)}, which is not in its list`);
  holder.splice(index, how === 'add' ? 0 : 1, ...(how === 'remove' ? [] : [value]));
}

/** A copy of the record with the steps of RFC 6902 applied. What is removed becomes undefined. */
export function applyJsonPatch(original: Attrs, steps: unknown[]): Attrs {
  const record = deepCopy(original);
  for (const step of steps) {
    const { op, path, from, value } = Object(step) as Attrs;
    if (op === 'add' || op === 'replace') change(record, path, op, value);
    else if (op === 'remove') change(record, path, op);
    else if (op === 'copy' || op === 'move') {
      const moved = deepCopy(valueAt(record, keysOf(String(from))));
      if (op === 'move') change(record, from, 'remove');
      change(record, path, 'add', moved);
    } else if (op !== 'test') refuse(400, `has the unknown op ${shown(op)}`);
    else if (!isValid(valueAt(record, keysOf(String(path))), { enum: [value] })) {
      refuse(409, `tests ${shown(path)} for a value that it does not have`);
    }
  }
  return record;
}
