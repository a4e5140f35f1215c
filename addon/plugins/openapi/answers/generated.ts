import { HttpError } from '../../../http/error';
import { didYouMean } from '../../../support/errors';
import { cached, deepCopy, isPlainObject, type Attrs } from '../../../support/objects';
import type { Random } from '../../../values/random';
import type { Media } from '../document/media';
import type { Operation } from '../document/operation';
import { putAt, valueAt } from '../records/paths';
import type { Call } from '../requests/call';
import { findRecord } from '../resources/envelopes';
import { fieldsOf } from '../resources/fields';
import { firstNamed, plain } from '../resources/names';
import { isValid } from '../schemas/is-valid';
import { shapeOf } from '../schemas/shape';
import { validAmong } from '../schemas/validate';
import { fit, fitScalar } from '../values/fit';
import { generate } from '../values/generate';
import { negotiate, type Answer } from './reply';

/** What a request has said, by name: its path's parameters and the fields of its body. */
export function saidIn({ operation, pathValues, body }: Call): Attrs {
  const found = body.media && findRecord(body.media.schema, []);
  const record = found && valueAt(body.value, found.keys);
  const parameters = operation.template.names.map((name, at) => [name, pathValues[at]]);
  return { ...(isPlainObject(record) && record), ...Object.fromEntries(parameters) };
}

/** The value with those of its fields that `said` names set to what was said, if that is valid. */
function echo(value: unknown, { schema }: Media, said: Attrs): unknown {
  const found = Object.keys(said).length > 0 && findRecord(schema, []);
  if (!found || !isPlainObject(value)) return value;
  const echoed = deepCopy(value);
  for (const field of fieldsOf(found.record).values()) {
    const name = firstNamed(Object.keys(said), [field.name]);
    if (name === undefined || shapeOf(field.schema).rules.writeOnly) continue;
    const given = said[name];
    const fitting = isValid(given, field.schema) ? given : fitScalar(given ?? NaN, field.schema);
    if (fitting != null) putAt(echoed, [...found.keys, ...field.keys], fitting);
  }
  return isValid(echoed, schema) ? echoed : value;
}

/** The answers that do not come from the records. An operation always gives the same one. */
export class Generated {
  declare private random: Random;
  private bodies = new Map<Media, { value: unknown; isExample: boolean }>();

  constructor(random: Random) {
    this.random = random;
  }

  /** The first valid example, or else generated data that repeats what the request `said`. */
  answer(
    { operation, headers }: Pick<Call, 'operation' | 'headers'>,
    status: number,
    said: Attrs = {},
  ): Answer {
    const media = negotiate(operation.responseFor(status)?.content ?? [], headers);
    if (!media) return { status };
    const { value, isExample } = this.bodyFor(operation, media, status);
    return { status, media, value: isExample ? value : echo(value, media, said) };
  }

  /** Like `answer`, but what is known of a record replaces even an example's values. */
  answerAbout(call: Call, status: number, record: Attrs): Answer {
    const answer = this.answer(call, status);
    return answer.media ? { ...answer, value: echo(answer.value, answer.media, record) } : answer;
  }

  /** The named example of the answer with this status, or of any answer if none is given. */
  example(
    operation: Operation,
    name: string,
    status: number | undefined,
    headers: Call['headers'],
  ): Answer {
    const { responses } = operation.details;
    const searched = status === undefined ? responses : [operation.responseFor(status)!];
    for (const response of searched) {
      const having = response.content.filter(({ examples }) => examples.has(name));
      const media = negotiate(having, headers);
      if (!media) continue;
      const example = media.examples.get(name);
      const fitting = { random: this.random, subject: operation.label };
      // An example that breaks its schema is mended, since every answer is valid.
      const [value = fit(example, media.schema, '', fitting)] = validAmong([example], media.schema);
      return { status: status ?? operation.statusOf(response), media, value };
    }
    const known = searched.flatMap(({ content }) =>
      content.flatMap(({ examples }) => [...examples.keys()]),
    );
    throw new HttpError(
      400,
      `${operation.label} has no example "${name}".${didYouMean(name, known)}`,
    );
  }

  private bodyFor(operation: Operation, media: Media, status: number) {
    return cached(this.bodies, media, ({ schema, examples, type }) => {
      const [example] = validAmong([...examples.values(), ...shapeOf(schema).examples], schema);
      if (example !== undefined) return { value: example, isExample: true };
      const faker = this.random.about(`${operation.label} ${status}`);
      const name = plain(operation.template.segments.findLast((each) => !each.includes('{')) ?? '');
      // JSON of which nothing is known is most likely an object.
      const isUnknown = /json|\*/.test(type) && Object.keys(schema).length === 0;
      return { value: isUnknown ? {} : generate(schema, { name }, faker), isExample: false };
    });
  }
}
