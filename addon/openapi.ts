export { checkContract } from './openapi/contract/check-contract';
export { mockOpenApi } from './openapi/mock-openapi';

export type { Contract, ContractOptions } from './openapi/contract/check-contract';
export type { OpenApiMock } from './openapi/mock-openapi';
export type { OpenApiOptions, ResourceOptions } from './openapi/options';
export type { InferredOperation, InferredResource } from './openapi/report';
export type { Credential } from './openapi/requests/credentials';
