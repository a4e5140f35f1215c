import { isPlainObject } from '../../support/objects';
import { checkOptions, COUNT, FLAG, TEXTS, type OptionRules } from '../../support/options';
import type { CredentialCheck } from './requests/credentials';

/** Corrects what was inferred for one collection. */
export interface ResourceOptions {
  /** The model's name. Paths with the same one share their records. */
  model?: string;
  /** The field that the last parameter of an item's path names. */
  key?: string;
  /** The property that wraps a record or a list, or several such properties. */
  envelope?: string | string[];
  /** By field: the model that it points at, or false for a plain value. */
  relations?: Record<string, string | false>;
}

export interface OpenApiOptions {
  /** Where the routes answer, in place of the document's servers. */
  baseUrl?: string | string[];
  /** By the path of the collection. With false, its operations get generated answers. */
  resources?: Record<string, ResourceOptions | false>;
  /** How many records each resource starts with outside tests. 5 unless given. */
  records?: number;
  /** Gives other data. */
  seed?: string | number;
  /** Answers 401 without the documented credentials. A function also judges their values. */
  credentials?: boolean | CredentialCheck;
  /** With false, a request that breaks the document is answered as well as it can be. */
  validate?: boolean;
}

const MOCK_RULES: OptionRules = {
  baseUrl: TEXTS,
  resources: ['an object with paths as its keys', isPlainObject],
  records: COUNT,
  seed: ['a text or a number', (value) => typeof value === 'string' || Number.isFinite(value)],
  credentials: ['true, false or a function', (value) => /^(boolean|function)$/.test(typeof value)],
  validate: FLAG,
};

const RESOURCE_RULES: OptionRules = {
  model: ['a name', (value) => typeof value === 'string' && value !== ''],
  key: ['the name of a field', (value) => typeof value === 'string'],
  envelope: TEXTS,
  relations: ['an object with fields as its keys', isPlainObject],
};

export function checkMockOptions(options: OpenApiOptions): void {
  checkOptions(options, MOCK_RULES, 'mockOpenApi');
  for (const [path, resource] of Object.entries(options.resources ?? {})) {
    if (resource !== false) checkOptions(resource, RESOURCE_RULES, `the resource "${path}"`);
  }
}
