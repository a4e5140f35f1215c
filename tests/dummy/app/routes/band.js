import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class BandRoute extends Route {
  @service store;

  model({ id }) {
    return this.store.findRecord('band', id, { include: 'songs', reload: true });
  }

  resetController(controller) {
    controller.problem = undefined;
  }
}
