import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class BandRoute extends Route {
  @service live;
  @service store;

  model({ id }) {
    return this.store.findRecord('band', id, { include: 'songs', reload: true });
  }

  setupController(controller, band) {
    super.setupController(controller, band);
    this.live.follow(band);
  }

  resetController(controller) {
    this.live.stop();
    controller.problem = undefined;
  }
}
