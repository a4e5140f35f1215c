export { intercept } from './intercept';
export { listen } from './listen';
export type { Listener, ListenOptions } from './listen';
export { loadFolder } from './load-folder';
export type { FolderOptions } from './folder/options';
export { readOpenApi } from './openapi/read-openapi';
export type { ReadOpenApiOptions } from './openapi/read-openapi';
