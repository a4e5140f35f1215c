import { createServer, Factory, Model } from 'morganajs';

export function makeServer({ environment = 'development' } = {}) {
  return createServer({
    environment,
    strict: true,
    models: { reminder: Model },
    factories: { reminder: Factory.extend({ text: (index) => `Reminder ${index + 1}` }) },
    routes() {
      this.namespace = 'api';
      this.get('/reminders');
      this.post('/reminders', (schema, request) =>
        schema.reminders.create(JSON.parse(request.requestBody)),
      );
    },
  });
}
