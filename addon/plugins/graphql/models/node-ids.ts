import { getNamedType, isInterfaceType } from 'graphql';
import { IdentityManager } from '../../../db/identity-manager';
import type { OpenServer } from '../../../server/plugin-host';
import type { ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';

/** Hands out the next number that none of its `peers` has used. */
function sharedNumbering(): new () => IdentityManager {
  const peers: IdentityManager[] = [];
  return class extends IdentityManager {
    constructor() {
      super();
      peers.push(this);
    }

    override fetch(): string {
      const id = String(Math.max(...peers.map((peer) => peer.get())));
      this.set(id);
      return id;
    }
  };
}

/**
 * Relay needs the ids of all the types behind `node(id)` to differ. Numbering them together keeps
 * a record's id the same in the db, in resolvers and on the wire.
 */
export function numberNodesTogether(
  server: OpenServer,
  kinds: Kinds,
  names: Map<ObjectType, string>,
): void {
  const node = getNamedType(kinds.schema.getQueryType()?.getFields().node?.type);
  if (!isInterfaceType(node)) return;
  const Numbering = sharedNumbering();
  for (const type of kinds.recordTypesOf(node)) {
    const { store } = server.schema.typeFor(names.get(type)!)!;
    if (store.ids.constructor !== IdentityManager) continue;
    store.ids = Object.assign(new Numbering(), store.ids);
  }
}
