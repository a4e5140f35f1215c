// Everything that `strict` and `quirks` change. Code asks for a behaviour by its name, never for
// the mode. docs/modes.md explains each one, and a test holds its tables to these lists.

import { fail } from './errors';

/** Corrections that could change a suite which passes on Mirage. */
export const STRICT_BEHAVIOURS = [
  'releaseOldOwner',
  'trustGuessedInverses',
  'skipOverriddenAssociations',
  'compareObjectsByContent',
  'mirrorLoadedLinks',
  'reuseIds',
  'writeOnlyOnSave',
  'collectRepeatedQueryKeys',
  'decodeFormKeys',
  'normalizePolymorphicLinks',
  'passThroughWholeOrigin',
  'answerWithThrownResponse',
  'checkWholeIncludePath',
  'keepEmbeddedIds',
  'sideloadOnce',
  'refuseIdChanges',
  'followRedirects',
  'failOnStatusZero',
  'refuseConflicts',
  'skipMissingCoalescedIds',
  'alwaysListIncluded',
  'useJsonApiMediaType',
  'explainErrors',
  'failTestOnFault',
  'waitForRequests',
] as const;

/** Accidents of Mirage's that an existing app's data may depend on. */
export const QUIRK_BEHAVIOURS = [
  'looseInverses',
  'rehearseFactories',
  'partialInflector',
  'removeLastRowForUnknownId',
  'saveEveryAttribute',
  'savedInstancesStayStale',
  'keepUnsavedInverses',
  'onlyArraysAreLists',
  'oneSerializerForMixedLists',
  'ownerTypesLinkage',
  'repeatResources',
  'omitDeepLinkage',
  'compareListsByIds',
  'dropMissingPolymorphicLinks',
  'clientFaultsGive500',
  'arrayHandlersAreData',
  'cutQueryValuesAtEquals',
  'relativeResponseUrl',
  'fetchThroughXhr',
  'readOwnResponsesAtOnce',
  'showPolyfillFields',
  'unimportedResponsesAreData',
  'plainAborts',
  'typeEmptyRequests',
  'keepForbiddenBodies',
  'olderStatusTexts',
  'dueTimersRunFirst',
  'siblingsKeepPartner',
  'sequenceAfterAssociations',
] as const;

type Name = (typeof STRICT_BEHAVIOURS)[number] | (typeof QUIRK_BEHAVIOURS)[number];

export type Behaviours = Readonly<Record<Name, boolean>>;

export interface Mode {
  /** Turns on the corrections that could change a suite written for Mirage. */
  strict?: boolean;
  /** Gives Mirage's results where they are accidents. It cannot be combined with `strict`. */
  quirks?: boolean;
}

function turnOn(names: readonly Name[]): Behaviours {
  const all = [...STRICT_BEHAVIOURS, ...QUIRK_BEHAVIOURS];
  return Object.fromEntries(all.map((name) => [name, names.includes(name)])) as Behaviours;
}

const DEFAULT = turnOn([]);
const STRICT = turnOn(STRICT_BEHAVIOURS);
const QUIRKS = turnOn(QUIRK_BEHAVIOURS);

export function behavioursOf({ strict, quirks }: Mode): Behaviours {
  if (strict) return STRICT;
  return quirks ? QUIRKS : DEFAULT;
}

export function checkMode({ strict, quirks }: Mode): void {
  if (!strict || !quirks) return;
  fail(
    'bad-option',
    '"quirks" keeps the results of Mirage and "strict" corrects them, so a server cannot have ' +
      'both. Remove one, or give it as false. In Ember, "quirks" may come from config/environment.js.',
  );
}
