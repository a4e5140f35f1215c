// package.json points this name at morganajs, so code written for Mirage stays as it is.
const { belongsTo, createServer, hasMany, Model, RestSerializer } = require('miragejs');

exports.makeServer = () =>
  createServer({
    environment: 'test',
    models: {
      author: Model.extend({ books: hasMany() }),
      book: Model.extend({ author: belongsTo() }),
    },
    serializers: { application: RestSerializer },
    routes() {
      this.urlPrefix = 'https://library.test';
      this.namespace = 'api';
      this.get('/authors/:id/books', ({ authors }, { params }) => authors.find(params.id).books);
      this.post('/books');
    },
  });
