import { action } from '@ember/object';
import Route from '@ember/routing/route';

export default class ApplicationRoute extends Route {
  @action
  error(_error, transition) {
    this.controllerFor('error').failedTransition = transition;
    return true;
  }
}
