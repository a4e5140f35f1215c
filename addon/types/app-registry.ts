/* eslint-disable @typescript-eslint/no-empty-object-type -- An app's registry file adds the members. */
import type { AnyRegistry, CheckedRegistry, HasUnknownModels } from './registry';

/** The models of the mirage folder, by name. types/mirage-registry.d.ts fills it in. */
export interface AppModels {}

/** The factories of the mirage folder, by name. */
export interface AppFactories {}

/** The fixtures of the mirage folder, by table. */
export interface AppFixtures {}

/** What `Server` and `Schema` know without a type argument. Nothing, until the app registers models. */
export type AppRegistry =
  HasUnknownModels<AppModels, AppFactories> extends true
    ? AnyRegistry
    : CheckedRegistry<AppModels, AppFactories, AppFixtures>;
