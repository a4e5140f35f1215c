import type { Definition, JSONAPISerializer, Serializer } from '../serializers';

export {
  ActiveModelSerializer,
  JSONAPISerializer,
  RestSerializer,
  Serializer,
} from '../serializers';

/** Apps also give these names to what `extend` returns, to extend it again. */
interface Extensible<Instance> {
  extend?(members?: Definition<Instance> | object): Definition<Instance> & Extensible<Instance>;
}

export type SerializerInterface = Definition<Serializer> & Extensible<Serializer>;

export type JSONAPISerializerInterface = Definition<JSONAPISerializer> &
  Extensible<JSONAPISerializer>;
