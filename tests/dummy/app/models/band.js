import Model, { attr, hasMany } from '@ember-data/model';

export const GENRES = ['Ambient', 'Folk', 'Jazz', 'Post-punk', 'Synth-pop'];

export default class Band extends Model {
  @attr name;
  @attr genre;
  @attr formed;
  @hasMany('song', { async: false, inverse: 'band' }) songs;

  get savedSongs() {
    return this.songs.filter((song) => !song.isNew);
  }

  get averageRating() {
    const ratings = this.savedSongs.map((song) => song.rating).filter(Boolean);
    if (!ratings.length) return undefined;
    return (ratings.reduce((sum, rating) => sum + rating) / ratings.length).toFixed(1);
  }
}
