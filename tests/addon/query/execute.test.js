import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare, isSame, toComparable } from '../../../addon/query/compare';
import { execute } from '../../../addon/query/execute';
import { operatorTest } from '../../../addon/query/operators';
import { PROPERTY_SEED } from '../server/support.js';

const reader = {
  field: (name) => ({ read: (row) => row[name], isNatural: name === 'id' }),
  rankOf: ({ rank }) => rank,
};
const rowsOf = (values) => values.map((value, rank) => ({ id: `${rank + 1}`, rank, value }));
const idsOf = (query, rows) => execute(query, rows, reader).items.map(({ id }) => Number(id));
const check = (...parts) => fc.assert(fc.property(...parts), { seed: PROPERTY_SEED, numRuns: 500 });

const anyValue = fc.constantFrom(
  ...[null, undefined, NaN, 0, 1, 9, 10, '9', '09', '10', true, 'true', 'a', 'B', 'é'],
  ...['2025-01-01', new Date('2025-01-01'), '9007199254740993', '9007199254740992'],
);

describe('values', () => {
  test.each([
    [[10, '9', 2.5], false, [3, 2, 1]],
    [['b', 'A', '10', '9'], false, [4, 3, 2, 1]],
    [['9007199254740993', '9007199254740992', 5n], false, [3, 2, 1]],
    [[1, '', 2, null], true, [3, 1, 2, 4]],
    [['a', '', null], false, [2, 1, 3]],
    [[['b'], [], ['a', 'z']], false, [3, 1, 2]],
  ])('%o sort, descending: %s', (values, descends, ids) => {
    expect(idsOf({ order: [{ path: ['value'], descends }] }, rowsOf(values))).toEqual(ids);
  });

  test.each([
    ['0150', 'eq', '150', false],
    ['1', 'eq', 1, true],
    [new Date('2025-01-01'), 'eq', '2025-01-01T01:00:00 01:00', true],
    [['a', 'b'], 'eq', ['a', 'b'], true],
    ['', 'gt', 5, false],
    ['', 'lt', '2025-01-01', false],
    ['1984', 'lt', 'A', true],
    ['2025-03-05T00:00:00Z', 'gte', '2025-03', true],
    [null, 'lt', 5, false],
  ])('%o %s %o is %s', (value, operator, operand, verdict) => {
    expect(operatorTest(operator, operand, {})(value)).toBe(verdict);
  });

  test('have one order', () => {
    const key = anyValue.map(toComparable).filter((each) => each !== undefined);
    check(key, key, key, (a, b, c) => {
      expect(Math.sign(compare(a, b)) + Math.sign(compare(b, a))).toBe(0);
      if (compare(a, b) <= 0 && compare(b, c) <= 0) expect(compare(a, c)).toBeLessThanOrEqual(0);
    });
  });

  test('are in a list if they equal one of its items', () => {
    check(anyValue, fc.array(anyValue), (value, list) => {
      expect(operatorTest('in', list, {})(value)).toBe(list.some((each) => isSame(value, each)));
    });
  });

  test('like agrees with a regular expression', () => {
    const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
    const agrees = (text, pattern) => {
      const source = pattern.replaceAll('.', '\\.').replaceAll('_', '.').replaceAll('%', '.*');
      return operatorTest('like', pattern, {})(text) === new RegExp(`^${source}$`).test(text);
    };
    fc.assert(fc.property(textOf('a', 'b', '.'), textOf('a', 'b', '.', '%', '_'), agrees), {
      seed: PROPERTY_SEED,
      numRuns: 2000,
    });
    expect(['5%', '55'].map(operatorTest('like', '5\\%', {}))).toEqual([true, false]);
  });
});

describe('cursors', () => {
  const orderKey = fc.record({
    path: fc.constantFrom(['value'], ['id']),
    descends: fc.boolean(),
    nullsFirst: fc.boolean(),
  });
  const anyQuery = fc.record({
    order: fc.array(orderKey, { maxLength: 2 }),
    reversesTies: fc.boolean(),
  });
  const deletions = fc.array(fc.array(fc.nat(11), { maxLength: 5 }), { minLength: 4 });

  test('never repeat or skip a record while others are deleted, in either direction', () => {
    const values = fc.array(anyValue, { minLength: 4, maxLength: 12 });
    const size = fc.integer({ min: 1, max: 3 });
    check(values, anyQuery, size, deletions, fc.boolean(), (given, query, count, gone, isBack) => {
      let rows = rowsOf(given);
      const inOrder = idsOf(query, rows);
      const seen = [];
      for (let turn = 0, cursor; turn <= given.length; turn++) {
        const page = isBack ? { before: cursor, last: count } : { after: cursor, first: count };
        const { items, start, end, cursorAt } = execute({ ...query, page }, rows, reader);
        if (items.length === 0) break;
        seen[isBack ? 'unshift' : 'push'](...items.map(({ id }) => Number(id)));
        cursor = cursorAt(isBack ? start : end - 1);
        rows = rows.filter(({ rank }) => !gone[turn]?.includes(rank));
      }
      const survivors = rows.map(({ id }) => Number(id));
      expect(seen).toEqual(inOrder.filter((id) => seen.includes(id) || survivors.includes(id)));
    });
  });

  const byValue = { order: [{ path: ['value'], descends: false }] };

  test('stay in their place when their record moves', () => {
    const rows = rowsOf([10, 20, 30]);
    const after = execute(byValue, rows, reader).cursorAt(0);
    rows[0].value = 25;
    expect(idsOf({ ...byValue, page: { after } }, rows)).toEqual([2, 1, 3]);
  });

  test('fall back on the position in a list that has an order of its own', () => {
    const rows = rowsOf([0, 0, 0, 0]).reverse();
    const after = execute({}, rows, reader).cursorAt(1);
    expect(idsOf({ page: { after } }, rows.toSpliced(1, 1))).toEqual([2, 1]);
  });

  test.each([
    [{ page: { after: 3 } }, [4, 5]],
    [{ page: { before: '3' } }, [1, 2]],
    [{ page: { after: 3 }, reversesTies: true }, [2, 1]],
    [{ page: { after: 3 }, order: [{ path: ['id'], descends: true }] }, [2, 1]],
    [{ page: { from: { id: 3 }, offset: 1 } }, [4, 5]],
    [{ page: { from: { id: 2 }, offset: 1 } }, [4, 5]],
    [{ page: { from: { id: 3 } } }, [4, 5]],
    [{ page: { after: 9 } }, []],
    [{ page: { after: 9, ignoresUnknownCursor: true } }, [1, 2, 4, 5]],
    [
      {
        page: { after: 4 },
        where: { field: 'value', operator: 'in', operand: [1, 5] },
        ...byValue,
      },
      [1],
    ],
  ])('may be keys, with the record 3 deleted: %j', (query, ids) => {
    expect(idsOf(query, rowsOf([5, 4, 3, 2, 1]).toSpliced(2, 1))).toEqual(ids);
  });

  test.each(['3', 'nothing', '_5B_5D', '_5B_FF', '_5B-1_5D'])('%s leads nowhere', (after) => {
    const rows = rowsOf([1, 2]);
    expect(() => idsOf({ ...byValue, page: { after } }, rows)).toThrow('names no record');
  });

  test('need no escaping in a URL, whatever their record holds', () => {
    const rows = rowsOf(['a_5B %&é\ud800', 'z']);
    const after = execute(byValue, rows, reader).cursorAt(0);
    expect(after).toMatch(/^\w+$/);
    expect(idsOf({ ...byValue, page: { after } }, rows.slice(1))).toEqual([2]);
  });

  test('load only their page', () => {
    const rows = rowsOf(Array(100).fill(0));
    const after = execute({}, rows, reader).cursorAt(49);
    const loaded = [];
    const slice = (...range) => {
      loaded.push(...rows.slice(...range));
      return rows.slice(...range);
    };
    expect(idsOf({ page: { after, first: 2 } }, { length: 100, slice })).toEqual([51, 52]);
    expect(loaded).toHaveLength(3);
  });
});
