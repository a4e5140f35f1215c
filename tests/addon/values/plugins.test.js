import { expect, test } from 'vitest';
import { boot } from '../plugins/graphql/support.js';
import { crud, documentOf, flag, integer, listOf, mock } from '../plugins/openapi/support.js';
import { moment, object, text } from '../plugins/openapi/support.js';

/** A field's name, its GraphQL type, its JSON schema, and what its value looks like. */
const FIELDS = [
  ['firstName', 'String', text, /^[A-Z][\w'-]+$/],
  ['email', 'String', text, /@example\.(com|net|org)$/],
  ['city', 'String', text, /^[A-Z]/],
  ['currency', 'String', text, /^[A-Z]{3}$/],
  ['avatarUrl', 'String', text, /^https:\/\/example\.com\/.+\.png$/],
  ['motto', 'String', text, /^\S+ \S+/],
  ['createdAt', 'DateTime', moment, /^2025-0[1-6]-\d\dT/],
  ['age', 'Int', integer, /^[1-8]\d$/],
  ['price', 'Float', { type: 'number' }, /^\d+(\.\d\d?)?$/],
  ['isActive', 'Boolean', flag, /^(true|false)$/],
  ['role', 'Role', { enum: ['COOK', 'MATE', 'PILOT'] }, /^(COOK|MATE|PILOT)$/],
];

const NAMES = FIELDS.map(([name]) => name);

function overGraphQL() {
  const members = FIELDS.map(([name, type]) => `${name}: ${type}!`);
  const booted = boot({
    schema: `
      scalar DateTime
      enum Role { COOK MATE PILOT }
      type CrewMember { id: ID!, ${members} }
      type Query { crew: [CrewMember!]! }`,
  });
  return { ...booted, list: () => booted.value(`{ crew { id ${NAMES} } }`) };
}

function overOpenApi(fields = FIELDS) {
  const members = Object.fromEntries(fields.map(([name, , schema]) => [name, schema]));
  const { server, get } = mock(documentOf(crud('/crew-members', object({ id: text, ...members }))));
  server.createList('crewMember', 5);
  return get('/crew-members');
}

test('both plug-ins give a record the same values, which suit the names', async () => {
  const expected = await overOpenApi();
  for (const [name, , , look] of FIELDS) {
    for (const record of expected) expect(String(record[name])).toMatch(look);
  }
  expect(new Set(expected.map(({ email }) => email)).size).toBe(5);

  const stored = overGraphQL();
  stored.api.seed(5);
  expect(await stored.list()).toEqual(expected);

  const lacking = overGraphQL();
  lacking.server.createList('crew-member', 5);
  expect(await lacking.list()).toEqual(expected);
});

test("a field's value does not depend on the other fields", async () => {
  const few = await overOpenApi([['tags', '', listOf(text)], FIELDS[2]]);
  expect(few.map(({ city }) => city)).toEqual((await overOpenApi()).map(({ city }) => city));
});

test.each([
  ['EmailAddress', /@example\./],
  ['URL', /^https:\/\/example\.com\//],
  ['UUID', /^[\da-f-]{36}$/],
  ['timestamptz', /^\d{4}-.+Z$/],
  ['ISO8601Date', /^\d{4}-\d\d-\d\d$/],
  ['HexColorCode', /^#[\da-f]{6}$/],
  ['CountryCode', /^[A-Z]{2}$/],
  ['BigInt', /^\d+$/],
])('the scalar %s is seeded by its name', async (scalar, look) => {
  const { value } = boot({ schema: `scalar ${scalar} type Query { thing: ${scalar}! }` });
  expect(String(await value('{ thing }'))).toMatch(look);
});
