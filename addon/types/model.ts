import { Model as EngineModel } from '../orm/instances/model';
import type { Instantiate, UntypedModel } from './instance';
import { published } from './published';
import type { Assign, Present, Uninferred } from './utilities';

/** Within a definition, the other models and the factory's attributes are not known yet. */
type Self<Data> = Instantiate<{ self: Data & Record<string, unknown> }, 'self'>;

/** `Model`, or what `Model.extend` returns. `Data` holds its associations and other members. */
export interface ModelDefinition<Data extends Present = Present> {
  /** For `class extends` and `instanceof`. Records come from the schema. */
  new (...internal: never[]): UntypedModel;
  readonly prototype: UntypedModel;
  /** Defines a model: associations, methods and any other members. */
  extend<Members>(
    members?: Members & ThisType<Self<Assign<Data, Members>>>,
    statics?: object,
  ): ModelDefinition<Uninferred<Assign<Data, Members>>>;
}

export type { DiscoveredModel } from './discovered';

export type AnyModels = Record<string, ModelDefinition>;

/** The base of every model. Use it as it is for a model without associations. */
export const Model = published<ModelDefinition>(EngineModel);

/** Any record. */
export type Model = UntypedModel;
