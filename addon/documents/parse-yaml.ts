import { constructFromEvents, CORE_SCHEMA, mergeTag, parseEvents, YAMLException } from 'js-yaml';
import { positionIn } from '../support/decode-text';
import { fail } from '../support/errors';
import { checkAliases } from './check-aliases';
import { MAX_DEPTH, TOO_DEEP } from './limits';

/** Parses YAML into what JSON could hold, so a date stays text. `<<` merges. */
export function parseYaml(text: string, name: string): unknown {
  const failAt = (offset: number, problem: string): never =>
    fail('bad-yaml', `${name}, ${positionIn(text, offset)}: ${problem}.`);

  let documents: unknown[];
  try {
    // The parser's own limit only guards the stack: checkAliases counts depth and merged keys.
    const events = parseEvents(text, { maxDepth: 2 * MAX_DEPTH });
    checkAliases(events, text, failAt);
    const schema = CORE_SCHEMA.withTags(mergeTag);
    documents = constructFromEvents(events, { source: text, schema, maxTotalMergeKeys: -1 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const problem = error.reason.includes('maxDepth') ? TOO_DEEP : error.reason;
    return failAt(error.mark?.position ?? 0, problem);
  }

  // A closing "---" starts an empty document.
  const filled = documents.filter((document) => document !== null);
  if (filled.length > 1) {
    fail('bad-yaml', `${name} holds ${filled.length} documents, parted by "---". Keep one.`);
  }
  return filled[0] ?? null;
}
