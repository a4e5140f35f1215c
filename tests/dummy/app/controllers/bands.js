import Controller from '@ember/controller';
import { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { GENRES } from 'dummy/models/band';

export default class BandsController extends Controller {
  @service router;
  @service store;

  queryParams = ['search', 'genre'];
  @tracked search = '';
  @tracked genre = '';

  genres = GENRES;

  searchFor = (event) => (this.search = event.target.value);

  buildBand = (name) =>
    this.store.createRecord('band', {
      name,
      genre: this.genre || GENRES[0],
      formed: new Date().getFullYear(),
    });

  open = (band) => this.router.transitionTo('band', band.id);
}
