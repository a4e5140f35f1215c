export { defaultResolver } from './graphql/execution/run';
export { mockGraphQL } from './graphql/mock-graphql';

export type { GraphQLMock } from './graphql/mock-graphql';
export type { GraphQLContext, GraphQLOptions, Resolver, Resolvers } from './graphql/options';
