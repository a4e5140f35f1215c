import { faker as base } from '@faker-js/faker/locale/en';
import { receiveSeeds } from './faker-seed';

/** Makes factory attributes that pick from a list. */
export const list = {
  /** Any of the values, chosen anew for each record. */
  random:
    <T>(...values: T[]): (() => T) =>
    () =>
      base.helpers.arrayElement(values),
  /** Each value in turn. */
  cycle:
    <T>(...values: T[]): ((sequence: number) => T) =>
    (sequence) =>
      values[sequence % values.length]!,
};

type Base = typeof base;

interface OlderNames {
  name: Base['person'] & { findName: Base['person']['fullName'] };
  address: Base['location'];
  random: {
    arrayElement: Base['helpers']['arrayElement'];
    boolean: Base['datatype']['boolean'];
    number: Base['number']['int'];
    uuid: Base['string']['uuid'];
    word: Base['word']['sample'];
    words: Base['word']['words'];
  };
}

// Faker's own `name` and `address` warn at each use, and lack the methods that older tutorials call.
const olderNames: OlderNames = {
  name: Object.assign(Object.create(base.person) as typeof base.person, {
    findName: base.person.fullName,
  }),
  address: base.location,
  random: {
    arrayElement: base.helpers.arrayElement,
    boolean: base.datatype.boolean,
    number: base.number.int,
    uuid: base.string.uuid,
    word: base.word.sample,
    words: base.word.words,
  },
};

/** Faker in English, seeded for each test by `setupMirage`. */
export const faker = Object.defineProperties(
  base,
  Object.getOwnPropertyDescriptors({ ...olderNames, list }),
) as unknown as Omit<Base, keyof OlderNames> & OlderNames & { list: typeof list };

receiveSeeds((seed) => base.seed(seed));

export default faker;
