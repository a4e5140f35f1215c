import Model, { attr, belongsTo } from '@ember-data/model';

export default class Song extends Model {
  @attr title;
  @attr rating;
  @attr seconds;
  @belongsTo('band', { async: false, inverse: 'songs' }) band;

  get duration() {
    if (!this.seconds) return '';
    return `${Math.floor(this.seconds / 60)}:${String(this.seconds % 60).padStart(2, '0')}`;
  }
}
