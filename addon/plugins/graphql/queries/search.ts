import { readField } from '../records/read-field';
import type { Records } from '../records/records';
import { fieldsOf, type Composite } from '../schema/fields';
import type { Test } from './conditions';

/** Accepts a record if one of its String fields holds `text`, in any case. */
export function searchTest(records: Records, type: Composite, text: string): Test {
  const wanted = text.toLowerCase();
  return (record) => {
    const own = records.typeOf(record, type);
    return fieldsOf(own).some((field) => {
      if (records.kinds.shapeOf(field).named.name !== 'String') return false;
      const values = [readField(records, own!, record, field)].flat();
      return values.some((each) => typeof each === 'string' && each.toLowerCase().includes(wanted));
    });
  };
}
