import Controller from '@ember/controller';

export default class ErrorController extends Controller {
  failedTransition;

  retry = () => this.failedTransition.retry();
}
