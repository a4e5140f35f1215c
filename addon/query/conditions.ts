import { operatorTest, type Test } from './operators';
import type { Condition, Reader } from './query';

/** Turns a condition into the test of one record. */
export function testFor<Item>(condition: Condition, reader: Reader<Item>): Test<Item> {
  if ('all' in condition) {
    const tests = condition.all.map((each) => testFor(each, reader));
    return tests.length === 1 ? tests[0]! : (item) => tests.every((holds) => holds(item));
  }
  if ('any' in condition) {
    const tests = condition.any.map((each) => testFor(each, reader));
    return (item) => tests.some((holds) => holds(item));
  }
  if ('not' in condition) {
    const holds = testFor(condition.not, reader);
    return (item) => !holds(item);
  }
  if ('link' in condition) {
    const { read, linked } = reader.field(condition.link);
    const holds = testFor(condition.some, linked!);
    return (item) => (read(item) as unknown[]).some(holds);
  }
  if ('search' in condition) {
    const part = condition.search.trim().toLowerCase();
    const holds = (value: unknown): boolean =>
      typeof value === 'string'
        ? value.toLowerCase().includes(part)
        : Array.isArray(value) && value.some(holds);
    return (item) => !part || holds(reader.searched?.(item));
  }
  const { field, operator, operand, ignoresCase } = condition;
  const { read, isNatural, isText } = reader.field(field);
  const holds = operatorTest(operator, operand, { ignoresCase, isNatural, isText });
  return (item) => holds(read(item));
}
