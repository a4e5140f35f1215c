import { faker as english } from '@faker-js/faker/locale/en';
import { hashText } from '../support/hash';
import { underscore } from '../support/strings';

export type Faker = typeof english;

/** Dates are drawn around a fixed day, so that a seed gives the same data on any other. */
const REFERENCE_DATE = '2026-01-01T00:00:00Z';

/** How the rules for values know a field: as "pet.first_name". */
export const fieldKey = (owner = '', name = ''): string => underscore(`${owner}.${name}`);

/** Mulberry32. Faker's own generator takes too long to seed for each value. */
class Randomizer {
  private state = 0;

  seed(state: number | number[]): void {
    this.state = state as number;
  }

  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
}

/** A faker of a mock's own, so that the mock and the app's factories do not disturb each other. */
export class Random {
  declare private seed: string;
  declare private faker: Faker;
  private randomizer = new Randomizer();

  constructor(seed: string | number) {
    this.seed = String(seed);
    // The package's root also exports this class, but loads every locale.
    const Faker = english.constructor as new (options: object) => Faker;
    this.faker = new Faker({ locale: english.rawDefinitions, randomizer: this.randomizer });
    this.faker.setDefaultRefDate(REFERENCE_DATE);
  }

  /** The faker, set to give the same values whenever it is asked about the same subject. */
  about(subject: string): Faker {
    this.randomizer.seed(hashText(`${this.seed}\n${subject}`));
    return this.faker;
  }

  /** For one field of a record such as "blogPost 3", whichever plug-in asks. */
  aboutField(record: string, field: string): Faker {
    return this.about(`${record} ${field}`);
  }
}
