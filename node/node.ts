export { intercept } from './intercept';
export { listen } from './listen';
export type { Listener, ListenOptions } from './listen';
export { loadFolder } from './load-folder';
export type { FolderOptions } from './folder/options';
export { readOpenApi } from './documents/read-openapi';
export type { ReadOpenApiOptions } from './documents/read-openapi';
