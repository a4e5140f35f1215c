import type { ModelType } from '../../orm/definitions/model-type';

/** A field of a WarpDrive schema or of an Ember Data class. */
export interface AppField {
  kind: string;
  /** The field's key in payloads, if that is not its name. */
  sourceKey?: string | null;
  options?: { async?: unknown; linksMode?: unknown };
}

/** The app's own description of a model. Discovery leaves it on the definition as `_appSchema`. */
export interface AppSchema {
  type: string;
  fields: ReadonlyMap<string, AppField>;
}

const ATTRIBUTE_KINDS = ['field', 'attribute', 'object', 'array', 'schema-object', 'schema-array'];

export function appSchemaOf(type: ModelType | undefined): AppSchema | undefined {
  return (type?.definition as { _appSchema?: AppSchema } | undefined)?._appSchema;
}

export function declaredAttributes(schema: AppSchema | undefined): string[] {
  return [...(schema?.fields ?? [])]
    .filter(([, { kind }]) => ATTRIBUTE_KINDS.includes(kind))
    .map(([name]) => name);
}
