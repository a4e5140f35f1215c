export { defaultResolver } from './plugins/graphql/execution/run';
export { mockGraphQL } from './plugins/graphql/mock-graphql';

export type { GraphQLMock } from './plugins/graphql/mock-graphql';
export type {
  GraphQLContext,
  GraphQLOptions,
  Resolver,
  Resolvers,
} from './plugins/graphql/options';
