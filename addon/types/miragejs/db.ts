export type { Db, Db as default } from '../db';
