/** Server options for the folder's config function, such as `environment` and `scenario`. */
export interface FolderOptions {
  /** `'development'` unless given. `'test'` loads no default scenario and has no delay. */
  environment?: string;
  /** The scenario to load in place of the default one. */
  scenario?: string;
  [option: string]: unknown;
}
