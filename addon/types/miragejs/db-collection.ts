export type { DbCollection, DbCollection as default } from '../db';
