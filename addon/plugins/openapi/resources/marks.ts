import { shapeOf } from '../schemas/shape';
import { plain } from './names';
import type { Mark, Resource } from './types';

/** Whether `word` is the verb or its participle: "follow" has "following", "cancel" "cancelled". */
function isFormOf(verb: string, word: unknown): boolean {
  const [stem, form] = [verb.replace(/e$/, ''), plain(String(word)).replace(/^(is|has)_/, '')];
  return form.startsWith(stem) && /^(e|.?ed|.?ing|)$/.test(form.slice(stem.length));
}

/** What a verb at the end of a record's path sets: a flag of that name, or a status. */
export function markFor(method: string, segment: string, { fields }: Resource): Mark | undefined {
  const word = plain(segment);
  const verb = word.replace(/^un(?=\w{3})/, '');
  const isOn = method !== 'DELETE' && verb === word;
  const all = [...fields.values()];

  const flag = all.find(
    ({ name, schema }) => shapeOf(schema).type === 'boolean' && isFormOf(verb, name),
  );
  if (flag) {
    const counter = all.find(
      ({ name }) => plain(name).replace(/s?_count$/, '_count') === `${verb}_count`,
    );
    return { field: flag.name, value: isOn, counter: counter?.name };
  }
  if (method === 'DELETE') return undefined;
  for (const { name, schema } of all) {
    const value = shapeOf(schema).rules.enum?.find((each) => isFormOf(word, each));
    if (value !== undefined && /stat(us|e)$/.test(plain(name))) return { field: name, value };
  }
  return undefined;
}
