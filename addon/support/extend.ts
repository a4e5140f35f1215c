// A mixin's base must take `any` arguments; the type is not public.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Class = new (...args: any[]) => object;

/** What `.extend` does: a subclass whose prototype holds `members`. ES classes can be the parent. */
export function subclass<Parent extends Class>(
  parent: Parent,
  members?: object,
  statics?: object,
): Parent {
  const child = class extends parent {};
  if (members) Object.defineProperties(child.prototype, writableMembers(members));
  if (statics) Object.defineProperties(child, writableMembers(statics));
  return child;
}

// A frozen definition must not make the instances' properties read-only.
function writableMembers(source: object): PropertyDescriptorMap {
  const descriptors: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(source);
  for (const descriptor of Object.values(descriptors)) {
    descriptor.configurable = true;
    if ('value' in descriptor) descriptor.writable = true;
  }
  return descriptors;
}
