export type { Schema, Schema as default } from '../../schema';
export type { CollectionOrList as ModelInitializer } from '../-types';
