import { createServer, discoverEmberDataModels, Response } from 'ember-cli-morgana';
import { faker } from 'ember-cli-morgana/faker';

function invalid(attribute, detail) {
  const source = { pointer: `/data/attributes/${attribute}` };
  return new Response(422, {}, { errors: [{ detail, source }] });
}

function routes() {
  this.namespace = 'api';

  // `query` gives the list its search, genre filter and sorting.
  this.resource('bands', { only: ['index', 'show'], query: { searchFields: ['name'] } });
  this.resource('songs', { only: ['update', 'delete'] });
  this.delete('/bands/:id', ['band', 'songs']);

  this.post('/bands', function ({ bands }) {
    const attrs = this.normalizedRequestAttrs();
    const name = attrs.name?.trim();
    if (!name) return invalid('name', 'A band needs a name.');
    if (bands.findBy({ name })) return invalid('name', `${name} is already in the catalogue.`);
    return bands.create({ ...attrs, name });
  });

  this.post('/songs', function ({ songs }) {
    const attrs = this.normalizedRequestAttrs();
    return attrs.title?.trim() ? songs.create(attrs) : invalid('title', 'A song needs a title.');
  });

  const live = this.ws('/bands/:id/live', (socket, { params }) => {
    // The page's one message asks the crowd to rate the band's songs.
    socket.on('message', () => {
      for (const song of this.schema.songs.where({ bandId: params.id }).models) {
        song.update({ rating: faker.number.int({ min: 1, max: 5 }) });
      }
    });
  });

  // Whoever changes a song (the crowd, the inspector or a test), its band's page shows it at once.
  this.onChange('song', ({ type, record: song }) => {
    if (type !== 'updated') return;
    live.broadcast(song, ({ request }) => request.params.id === song.bandId);
  });
}

export default function (config) {
  return createServer({
    ...config,
    strict: true,
    models: { ...discoverEmberDataModels(config.store), ...config.models },
    routes,
  });
}
