import { action } from '@ember/object';
import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class BandsRoute extends Route {
  @service store;

  queryParams = { search: { refreshModel: true, replace: true }, genre: { refreshModel: true } };

  model({ search, genre }) {
    return this.store.query('band', {
      include: 'songs',
      sort: 'name',
      ...(search && { search }),
      ...(genre && { filter: { genre } }),
    });
  }

  // While searching, the page stays, so that the search box keeps its focus.
  @action
  loading(transition) {
    return transition.from?.name !== this.routeName;
  }
}
