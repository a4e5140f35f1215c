import { association, Factory, trait } from 'ember-cli-morgana';
import { faker } from 'ember-cli-morgana/faker';

const OPENINGS = [
  'Last Bus to',
  'Letters from',
  'Slow Dance in',
  'Static over',
  'Asleep in',
  'Maps of',
  'Half Past',
];
const PLACES = [
  'the Harbour',
  'November',
  'the Orchard',
  'Low Tide',
  'the Attic',
  'Platform Nine',
  'Elsewhere',
  'the Thaw',
];

export default Factory.extend({
  title: (i) => `${OPENINGS[i % OPENINGS.length]} ${PLACES[i % PLACES.length]}`,
  seconds: () => faker.number.int({ min: 130, max: 380 }),
  rating: () => faker.number.int({ min: 2, max: 5 }),
  band: association(),

  hit: trait({ rating: 5 }),
  unrated: trait({ rating: null }),
});
