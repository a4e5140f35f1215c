import {
  applyEmberDataSerializers,
  createServer,
  discoverEmberDataModels,
} from 'ember-cli-morgana';
import type { ServerConfig } from 'ember-cli-morgana';
import { expectTypeOf } from 'expect-type';

export default function (config: ServerConfig) {
  return createServer({
    ...config,
    strict: true,
    models: { ...discoverEmberDataModels(config.store), ...config.models },
    serializers: applyEmberDataSerializers(config.serializers),

    routes() {
      this.resource('bands');
      this.get('/blog-posts/:id', (schema, request) => {
        const post = schema.blogPosts.find(request.params.id);
        expectTypeOf(post?.author?.name).toEqualTypeOf<string | undefined>();
        return post;
      });
      // @ts-expect-error No such model.
      this.resource('albums');
    },
  });
}
