import { validate } from '@cfworker/json-schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isValid } from '../../../../addon/plugins/openapi/schemas/is-valid';

// Few names and small values, so that a value often meets the rule that is about it.
const name = fc.constantFrom('a', 'b', 'constructor', '__proto__');
const count = fc.integer({ min: 0, max: 3 });
const scalar = fc.oneof(
  fc.constantFrom(null, true, false, 0.5, '', 'a', 'ab', '😀😀', '2026-02-28', '2026-02-30'),
  count,
);

const { value, schema } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(name, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
  schema: fc
    .array(fc.oneof({ maxDepth: 2 }, tie('plainRule'), tie('nestedRule')), { maxLength: 3 })
    .map(Object.fromEntries),
  plainRule: oneOfRules({
    type: fc.subarray(['string', 'number', 'integer', 'boolean', 'array', 'object', 'null']),
    enum: fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
    format: fc.constantFrom('date', 'unheard-of', 'constructor'),
    pattern: fc.constantFrom('^a', '^.$', '^..$'),
    required: fc.array(name, { maxLength: 2 }),
    uniqueItems: fc.constant(true),
    readOnly: fc.constant(true),
    ...Object.fromEntries(
      ['minLength', 'maxLength', 'minimum', 'maximum', 'minItems', 'maxItems'].map((keyword) => [
        keyword,
        count,
      ]),
    ),
  }),
  nestedRule: oneOfRules({
    items: tie('schema'),
    prefixItems: fc.array(tie('schema'), { maxLength: 1 }),
    properties: fc.dictionary(name, tie('schema'), { maxKeys: 2 }),
    patternProperties: fc.record({ '^a': tie('schema') }),
    additionalProperties: tie('schema'),
    unevaluatedProperties: tie('schema'),
    allOf: fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
    anyOf: fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
    oneOf: fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
    not: tie('schema'),
  }),
}));

function oneOfRules(rules) {
  const pairs = Object.entries(rules).map(([key, rule]) => fc.tuple(fc.constant(key), rule));
  return fc.oneof(...pairs);
}

test('the prepared tests give the verdict of the validator, which words the errors', () => {
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(schema, fc.array(value, { minLength: 5 }), (rules, values) => {
      for (const each of values) {
        const { valid } = validate(each, rules, '2020-12', {});
        verdicts[valid]++;
        expect(isValid(each, rules)).toBe(valid);
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(2000);
});
