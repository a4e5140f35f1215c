import type { Hub } from '../../sockets/hub';
import { fail } from '../../support/errors';
import { findLast } from '../../support/lists';
import { defineMembers, membersFor, type Interface } from './members';
import { baseClasses, mockEvents, type MockClient } from './mock-client';
import { patchPrototype } from './prototype-patch';

type ClientClass = { new (...args: unknown[]): EventTarget; prototype: object };
type RealClient = EventTarget & { url: string; readyState: number; close(): void };

export interface ClientKind extends Interface {
  name: 'WebSocket' | 'EventSource';
  Mock: new (target: EventTarget, hub: Hub, args: unknown[]) => MockClient;
  isRouted(hub: Hub, url: string): boolean;
  /** The arguments that a real client was made with, as far as they can be known. */
  argumentsOf(client: RealClient, hub: Hub): unknown[];
}

/** A browser's or jsdom's class, unlike an app's stub, keeps all of an object's state out of sight. */
function isPlatformClass(found: ClientClass | undefined): found is ClientClass {
  const hasGetter = (name: string): boolean =>
    Boolean(Object.getOwnPropertyDescriptor(found?.prototype ?? {}, name)?.get);
  return ['url', 'readyState', 'onopen'].every(hasGetter);
}

/** The page's WebSocket or EventSource. It makes a mock where a route fits, and else a real one. */
export class GlobalClass {
  declare private kind: ClientKind;
  /** The servers that have such routes, oldest first. */
  private hubs: Hub[] = [];
  private wrappers = new WeakSet<object>();
  /** Undefined for an object that is known to be real. */
  private members = new WeakMap<object, PropertyDescriptorMap | undefined>();
  private undos: (() => void)[] = [];

  constructor(kind: ClientKind) {
    this.kind = kind;
  }

  /** For libraries that keep the class they see at import. Until a route fits, nothing differs. */
  wrapEarly(): void {
    if (globalThis.document && isPlatformClass(this.current)) this.wrap();
  }

  serve(hub: Hub): void {
    if (this.hubs.includes(hub)) return;
    this.hubs.push(hub);
    this.undos.push(this.wrap());
    const found = this.current;
    if (!isPlatformClass(found)) return;
    const { prototype } = found;
    const membersOf = (client: EventTarget): PropertyDescriptorMap | undefined => {
      if (!this.members.has(client)) this.takeOver(client as RealClient, prototype);
      return this.members.get(client);
    };
    if (this.hubs.length === 1) this.undos.push(patchPrototype(prototype, this.kind, membersOf));
  }

  leave(hub: Hub): void {
    if (!this.hubs.includes(hub)) return;
    this.hubs = this.hubs.filter((other) => other !== hub);
    if (this.hubs.length === 0) for (const undo of this.undos.splice(0).reverse()) undo();
  }

  private get current(): ClientClass | undefined {
    return Reflect.get(globalThis, this.kind.name) as ClientClass | undefined;
  }

  /** Returns the function that gives the global back, unless the app has replaced it since. */
  private wrap(): () => void {
    const { name } = this.kind;
    const found = this.current;
    if (found && this.wrappers.has(found)) return () => {};
    const wasThere = name in globalThis;
    const wrapper: ClientClass = new Proxy(found ?? missingClass(this.kind), {
      construct: (Real, args, asked) =>
        this.construct(Real, args, asked === wrapper ? Real : asked),
    });
    this.wrappers.add(wrapper);
    Reflect.set(globalThis, name, wrapper);
    return () => {
      if (this.current !== wrapper) return;
      if (wasThere) Reflect.set(globalThis, name, found);
      else Reflect.deleteProperty(globalThis, name);
    };
  }

  private construct(Real: ClientClass, args: unknown[], asked: object): EventTarget {
    const hub = args.length > 0 ? this.hubFor(String(args[0])) : undefined;
    const Base = hub ? baseClasses().EventTarget : Real;
    const client = Reflect.construct(Base, hub ? [] : args, asked as ClientClass) as EventTarget;
    if (hub) this.attach(client, new this.kind.Mock(client, hub, args), Real.prototype);
    else if (!this.members.has(client)) this.members.set(client, undefined);
    return client;
  }

  /**
   * A library that was imported before Morgana has the platform's own class. At its first use of
   * a new object, the real attempt to connect is called off, and a mock carries on in its place.
   */
  private takeOver(client: RealClient, prototype: object): void {
    this.members.set(client, undefined);
    const hub = client.readyState === 0 ? this.hubFor(client.url) : undefined;
    if (!hub) return;
    const silence = (event: Event): void => {
      if (!mockEvents.has(event)) event.stopImmediatePropagation();
    };
    for (const type of this.kind.events) client.addEventListener(type, silence, { capture: true });
    Reflect.apply(Reflect.get(prototype, 'close'), client, []);
    const args = this.kind.argumentsOf(client, hub);
    this.attach(client, new this.kind.Mock(client, hub, args), prototype);
  }

  private attach(client: EventTarget, mock: MockClient, prototype: object): void {
    const members = membersFor(client, mock, this.kind);
    this.members.set(client, members);
    defineMembers(client, members, prototype);
  }

  private hubFor(url: string): Hub | undefined {
    return findLast(this.hubs, (hub) => this.kind.isRouted(hub, url));
  }
}

/** Stands for a class that the platform lacks, as jsdom does EventSource. */
function missingClass({ name, states }: ClientKind): ClientClass {
  class Missing extends baseClasses().EventTarget {
    constructor(url: unknown) {
      super();
      fail('unhandled-request', `No route handles ${url}, and there is no real ${name} here.`);
    }
  }
  Object.assign(Missing.prototype, states);
  return Object.assign(Missing, states);
}
