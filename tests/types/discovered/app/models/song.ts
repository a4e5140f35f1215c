import { attr, belongsTo } from '@warp-drive/legacy/model';
import Owned from './owned';

class Song extends Owned {
  @attr declare seconds: number;
  @belongsTo('owned', { async: false, inverse: null, polymorphic: true }) declare source: Owned;
}

export default Song;
