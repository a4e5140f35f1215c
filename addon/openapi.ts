export { checkContract } from './plugins/openapi/contract/check-contract';
export { mockOpenApi } from './plugins/openapi/mock-openapi';

export type { Contract, ContractOptions } from './plugins/openapi/contract/check-contract';
export type { OpenApiMock } from './plugins/openapi/mock-openapi';
export type { OpenApiOptions, ResourceOptions } from './plugins/openapi/options';
export type { InferredOperation, InferredResource } from './plugins/openapi/report';
export type { Credential } from './plugins/openapi/requests/credentials';
