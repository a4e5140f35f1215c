import { refuseBody } from '../../http/error';
import type { ModelType } from '../../orm/definitions/model-type';
import { rootKeyOf } from '../../serializers/normalize';
import { Serializer } from '../../serializers/serializer';
import type { Attrs } from '../../support/objects';
import type { Host } from './host';

/** Says why a body did not become a JSON:API document, and which serializer would read it. */
export function refuseFormat(
  { serializerOrRegistry: registry }: Host,
  type: ModelType,
  json: Attrs,
): never {
  const serializer = registry.serializerFor(type.name);
  if (serializer.normalize !== Serializer.prototype.normalize) {
    refuseBody(`is not a JSON:API document. Check normalize() in the ${type.name} serializer.`);
  }
  const root = rootKeyOf(type.catalog, json, type);
  const keys = root ? [root, ...Object.keys(json[root] as Attrs)] : Object.keys(json);
  const fitting = keys.some((key) => /[a-z]_[a-z]/.test(key))
    ? 'ActiveModelSerializer'
    : 'RestSerializer';
  const [shape, remedy] = root
    ? [`{ "${root}": { … } }`, fitting]
    : ['bare attributes', `${fitting}.extend({ root: false, embed: true })`];
  refuseBody(
    `is not a JSON:API document, which is all that the ${type.name} serializer reads. ` +
      `To accept ${shape}, use ${fitting}: serializers: { application: ${remedy} }. ` +
      "For WarpDrive's store.request, use WarpDriveSerializer.",
  );
}
