import { Factory } from 'ember-cli-morgana';
import defaultFaker, { faker, list } from 'ember-cli-morgana/faker';
import { seedFaker } from 'ember-cli-morgana/faker-seed';
import { expect, test, vi } from 'vitest';
import { start } from '../server/support';

function valuesOf(value, count) {
  const server = start({ factories: { jar: Factory.extend({ value }) } });
  return server.createList('jar', count).map((jar) => jar.value);
}

test('faker is the default and a named export, and carries list', () => {
  expect(defaultFaker).toBe(faker);
  expect(faker.list).toBe(list);
});

test('list.cycle takes each value in turn, and starts again with each server', () => {
  const jam = faker.list.cycle('fig', 'plum', 'lime');
  expect(valuesOf(jam, 4)).toEqual(['fig', 'plum', 'lime', 'fig']);
  expect(valuesOf(jam, 1)).toEqual(['fig']);
});

test("list.random picks for each record, and follows faker's seed", () => {
  const draw = () => (faker.seed(7), valuesOf(faker.list.random('fig', 'plum', null), 40));
  expect(new Set(draw())).toEqual(new Set(['fig', 'plum', null]));
  expect(draw()).toEqual(draw());
});

test('the same text seeds the same data, whatever ran before', () => {
  const namesFor = (text) => (seedFaker(text), valuesOf(() => faker.person.fullName(), 3));
  const first = namesFor('lists the jars');
  expect(namesFor('lists the lids')).not.toEqual(first);
  expect(namesFor('lists the jars')).toEqual(first);
});

test('a seed that is set before faker loads still applies', async () => {
  seedFaker('early');
  const expected = faker.string.uuid();
  vi.resetModules();
  (await import('ember-cli-morgana/faker-seed')).seedFaker('early');
  expect((await import('ember-cli-morgana/faker')).faker.string.uuid()).toBe(expected);
});

test('the names in older tutorials work, without warnings', () => {
  const warn = vi.spyOn(console, 'warn');
  const texts = [
    faker.name.firstName(),
    faker.name.lastName(),
    faker.name.findName(),
    faker.address.city(),
    faker.random.uuid(),
    faker.random.word(),
    faker.random.arrayElement(['only']),
  ];
  for (const text of texts) expect(text).toMatch(/\w/);
  expect(faker.random.number({ min: 3, max: 3 })).toBe(3);
  expect(faker.random.boolean()).toBeTypeOf('boolean');
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});
