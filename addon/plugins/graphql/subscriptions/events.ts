import { GraphQLError } from 'graphql';
import { answerFor, type Outcome } from '../mutations/payload';
import { typeNamed } from '../mutations/subject-type';
import { wordsOf } from '../names';
import { sortArguments } from '../queries/arguments';
import { compileFilter } from '../queries/filter';
import { scopeOf, type FieldCall } from '../queries/resolve-field';
import { resolveRoot } from '../queries/resolve-root';
import type { ObjectType } from '../schema/fields';
import { EventQueue } from './event-queue';

type Action = Outcome['action'];

const VERBS: [RegExp, Action[]][] = [
  [/^(created?|add(ed)?|insert(ed)?|new|sent|posted|received)$/, ['create']],
  [/^(updated?|edit(ed)?|modified)$/, ['update']],
  [/^(deleted?|removed?|destroy(ed)?)$/, ['delete']],
  [/^(change[ds]?|mutated|events?)$/, ['create', 'update', 'delete']],
];

const ACTIONS = { created: 'create', updated: 'update', destroyed: 'delete' } as const;

/** A subscription that gives a query's result, and then each different one. */
export class LiveQuery extends EventQueue {}

/** Reads a name such as postCreated, onCreatePost or newPost. */
function recognise({
  records,
  field,
}: FieldCall): { type: ObjectType; actions: Action[] } | undefined {
  const words = wordsOf(field.name).filter((word, index) => index > 0 || word !== 'on');
  for (const [pattern, actions] of VERBS) {
    const noun = words.filter((word) => !pattern.test(word));
    const type = noun.length < words.length && typeNamed(records, noun.join('_'), field);
    if (type) return { type, actions };
  }
}

function changesOf(call: FieldCall, type: ObjectType, actions: Action[]): EventQueue {
  const { records, field, args } = call;
  const { filter } = sortArguments(records, type, args);
  return new EventQueue((queue) =>
    records.host.onChange(records.modelOf(type).name, (change) => {
      const action = ACTIONS[change.type];
      if (!actions.includes(action)) return;
      if (!compileFilter(scopeOf(call), type, filter)(change.record)) return;
      const outcome = { action, type, changed: [change.record] };
      queue.push(() => ({ [field.name]: answerFor(records, field, outcome) }));
    }),
  );
}

function resultsOf(call: FieldCall): LiveQuery {
  return new LiveQuery((queue) => {
    const askAgain = (): void => {
      if (queue.isEmpty) queue.push(() => ({ [call.field.name]: resolveRoot(call) }));
    };
    askAgain();
    return call.records.server.db.onChange(askAgain);
  });
}

/** The events of a field of Subscription that has no `subscribe` of its own. */
export function eventsOf(call: FieldCall): EventQueue {
  const { field, info, records } = call;
  const isQuery = Boolean(info.schema.getQueryType()?.getFields()[field.name]);
  const changes = isQuery ? undefined : recognise(call);
  if (changes) return changesOf(call, changes.type, changes.actions);
  const { target, isList } = records.kinds.shapeOf(field);
  const listsRecords = target && isList && typeNamed(records, field.name, field);
  if (isQuery || listsRecords) return resultsOf(call);
  throw new GraphQLError(
    `The subscription ${field.name} does not plainly follow created, updated or deleted records. ` +
      `Give it a resolver: resolvers: { ${info.parentType.name}: { ${field.name}: { subscribe() { … } } } }.`,
  );
}
