import Controller from '@ember/controller';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class BandController extends Controller {
  @service live;
  @service router;
  @service store;

  @tracked problem;

  buildSong = (title) => this.store.createRecord('song', { title, band: this.model });

  rate = (song, rating) => {
    song.rating = rating;
    return this.saveOrUndo(song, `The rating of “${song.title}” was not saved.`);
  };

  deleteSong = (song) => {
    song.deleteRecord();
    return this.saveOrUndo(song, `“${song.title}” was not deleted.`);
  };

  deleteBand = async () => {
    const band = this.model;
    band.deleteRecord();
    if (await this.saveOrUndo(band, `${band.name} was not deleted.`)) {
      this.router.transitionTo('bands');
    }
  };

  async saveOrUndo(record, problem) {
    this.problem = undefined;
    try {
      await record.save();
      return true;
    } catch {
      record.rollbackAttributes();
      this.problem = problem;
      return false;
    }
  }
}
