import type { Failure } from '../../routing/types';
import type { PluginHost, ServedRoute } from '../../server/plugin-host';
import { recallObject, remember } from './tab-memory';

/** What was chosen for one route in the Routes tab. */
interface Choice {
  failure?: Failure;
  /** In milliseconds. */
  delay?: number;
}

export const routeName = ({ method, path }: ServedRoute): string => `${method} ${path}`;

/** Makes routes fail or be slow. Choices go by a route's name, and so last across a reload. */
export class Steering {
  declare private host: PluginHost;
  declare private choices: Map<string, Choice>;
  declare private onChange: () => void;
  /** The routes that have a handler behind the failure, unlike those that `server.fail` adds. */
  private madeToFail = new WeakSet<ServedRoute>();

  constructor(host: PluginHost, onChange: () => void) {
    this.host = host;
    this.onChange = onChange;
    const remembered = Object.entries(recallObject(host, 'routes'));
    this.choices = new Map(remembered.map(([name, choice]) => [name, Object(choice) as Choice]));
  }

  /** How many of the server's routes are made to fail, and how many to be slow. */
  get counts(): { failing: number; slow: number } {
    const chosen = [...new Set(this.steeredRoutes().map(([, choice]) => choice))];
    return {
      failing: chosen.filter(({ failure }) => failure).length,
      slow: chosen.filter(({ delay }) => delay).length,
    };
  }

  /** Carries out the choices. Call it before each request, since routes come and go. */
  apply(): void {
    const steered = this.steeredRoutes();
    for (const [route, { failure, delay }] of steered) {
      if (failure && !route.failure) this.madeToFail.add(route);
      if (failure) route.failure = failure;
      if (delay) route.timing = delay;
    }
    if (steered.length > 0) this.onChange();
  }

  /** Undefined also lifts a failure that `server.fail` has set. */
  setFailure(name: string, failure: Failure | undefined): void {
    if (!failure) for (const route of this.routesNamed(name)) this.liftFailure(route);
    this.choose(name, { failure });
  }

  setDelay(name: string, delay: number | undefined): void {
    if (!delay) for (const route of this.routesNamed(name)) route.timing = undefined;
    this.choose(name, { delay });
  }

  clear(): void {
    for (const [name, { failure }] of [...this.choices]) {
      if (failure) this.setFailure(name, undefined);
      this.setDelay(name, undefined);
    }
  }

  private choose(name: string, change: Choice): void {
    const { choices } = this;
    const choice = { ...choices.get(name), ...change };
    if (choice.failure || choice.delay) choices.set(name, choice);
    else choices.delete(name);
    const text = choices.size > 0 ? JSON.stringify(Object.fromEntries(choices)) : undefined;
    remember(this.host, 'routes', text);
    this.apply();
    this.onChange();
  }

  private liftFailure(route: ServedRoute): void {
    if (this.madeToFail.has(route)) route.failure = undefined;
    else if (route.failure) this.host.removeRoute(route);
  }

  private routesNamed(name: string): ServedRoute[] {
    return this.host.routes().filter((route) => routeName(route) === name);
  }

  /** Several routes can share a name, as the answers of a recording do. */
  private steeredRoutes(): [ServedRoute, Choice][] {
    if (this.choices.size === 0) return [];
    return this.host.routes().flatMap((route): [ServedRoute, Choice][] => {
      const choice = this.choices.get(routeName(route));
      return choice && !route.passthrough ? [[route, choice]] : [];
    });
  }
}
