import type { Type } from '@warp-drive/core/types/symbols';
import Model, { attr, hasMany, type HasMany } from '@warp-drive/legacy/model';
import type Song from './song';

export default class Band extends Model {
  declare [Type]: 'band';
  @attr declare readonly name: string;
  @hasMany('song', { async: false, inverse: null }) declare hits: HasMany<Song>;

  shout(): string {
    return this.name.toUpperCase();
  }
}
