import type { Type } from '@warp-drive/core/types/symbols';
import Model, { belongsTo, type AsyncBelongsTo } from '@warp-drive/legacy/model';
import type Band from './band';

export default class Owned extends Model {
  declare [Type]: string;
  @belongsTo('band', { async: true, inverse: null }) declare performer: AsyncBelongsTo<Band>;
}
