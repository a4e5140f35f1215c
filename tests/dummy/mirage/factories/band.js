import { GENRES } from 'dummy/models/band';
import { Factory, trait, transient } from 'ember-cli-morgana';
import { faker } from 'ember-cli-morgana/faker';

// Lists of coprime lengths give 110 names before one repeats.
const FIRST = [
  'Velvet',
  'Paper',
  'Glacier',
  'Neon',
  'Tin',
  'Lunar',
  'Marble',
  'Saffron',
  'Hollow',
  'Polar',
];
const SECOND = [
  'Ferrymen',
  'Semaphore',
  'Allotment',
  'Herons',
  'Almanac',
  'Laundry',
  'Tramline',
  'Apiary',
  'Postcards',
  'Funicular',
  'Atlas Club',
];

export default Factory.extend({
  name: (i) => `${FIRST[i % FIRST.length]} ${SECOND[i % SECOND.length]}`,
  genre: (i) => GENRES[i % GENRES.length],
  formed: () => faker.number.int({ min: 1978, max: 2024 }),

  songCount: transient(0),

  withSongs: trait({ songCount: () => faker.number.int({ min: 4, max: 8 }) }),

  acclaimed: trait({
    afterCreate(band, server) {
      server.createList('song', 3, 'hit', { band });
    },
  }),

  afterCreate(band, server, { songCount }) {
    server.createList('song', songCount, { band });
  },
});
