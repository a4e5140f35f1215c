import { wordsOf } from '../names';
import type { Records } from '../records/records';
import type { Composite } from '../schema/fields';
import { operatorNamed } from './operators';
import { subjectNamed, type Subject } from './subjects';

/** What an argument, or a key of a filter, is about. */
export interface FilterKey {
  subject: Subject;
  /** The rest of its name: an operator, or a field of a linked record. */
  part?: string;
}

const QUANTIFIER = /^(some|every|none)$/;

/** Each way to cut a name in two, the longest field first. */
function cutsOf(name: string): [field: string, part: string][] {
  const words = wordsOf(name);
  const cuts: [string, string][] = [];
  for (let at = words.length - 1; at > 0; at--) {
    cuts.push([words.slice(0, at).join('_'), words.slice(at).join('_')]);
  }
  if (/^(min|max)$/.test(words[0] ?? '')) cuts.push([words.slice(1).join('_'), words[0]!]);
  return cuts;
}

/** Reads a name such as views_gt, minPrice, createdAfter or authorName. */
function readCompoundKey(records: Records, type: Composite, name: string): FilterKey | undefined {
  for (const [field, part] of cutsOf(name)) {
    const subject =
      subjectNamed(records, type, field) ?? subjectNamed(records, type, `${field}_at`);
    if (!subject) continue;
    const isOfLinked =
      subject.target && (QUANTIFIER.test(part) || readKey(records, subject.target, part));
    if (isOfLinked || operatorNamed(part)) return { subject, part };
  }
}

export function readKey(records: Records, type: Composite, name: string): FilterKey | undefined {
  const { inflector } = records.server;
  // `ids` and `states` give several values for one field; `tag` gives one for a list.
  for (const spelling of [name, inflector.singularize(name), inflector.pluralize(name)]) {
    const subject = subjectNamed(records, type, spelling);
    if (subject) return { subject };
  }
  return readCompoundKey(records, type, name);
}
