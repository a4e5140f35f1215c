const { belongsTo, createServer, Factory, hasMany, Model, RestSerializer } = require('miragejs');

module.exports = function startHarbour() {
  const server = createServer({
    environment: 'test',
    cookies: true,
    models: {
      ship: Model.extend({ sailors: hasMany() }),
      sailor: Model.extend({ ship: belongsTo() }),
    },
    factories: { ship: Factory.extend({ name: (index) => `Tern ${index}` }) },
    serializers: { application: RestSerializer },
    routes() {
      this.resource('ships', { query: true });
    },
  });
  server.create('sailor', { ship: server.createList('ship', 40)[0] });
  return server;
};
