import { fail } from '../../support/errors';
import type { Association, ModelType } from './model-type';

const label = (association: Association): string =>
  `${association.ownerModelName}.${association.name}`;

function ambiguous(association: Association, candidates: Association[]): never {
  return fail(
    'ambiguous-inverse',
    `The inverse of ${label(association)} is unclear (${candidates.map(label).join(', ')}). ` +
      `Give both sides an "inverse" option that names the other, or null.`,
  );
}

const pointsBackAt = (association: Association, other: Association): boolean =>
  other.modelName === association.ownerModelName;

/** The associations of `target` that the definitions allow as the inverse. Several are an error. */
function declaredInverses(association: Association, target: ModelType): Association[] {
  const { name, opts } = association;
  const pointingBack = [...target.associations.values()].filter((other) =>
    pointsBackAt(association, other),
  );
  const claimants = pointingBack.filter((other) => other.opts.inverse === name);
  const named = opts.inverse ? target.associations.get(opts.inverse) : undefined;
  if (named?.opts.inverse && named.opts.inverse !== name) return [association, named];
  if (claimants.length > 1) return claimants;
  if (named && (named.isPolymorphic || pointingBack.includes(named))) return [named];

  const undeclared = pointingBack.filter((other) => other.opts.inverse === undefined);
  if (target.catalog.behaviours.looseInverses) return [...claimants, ...undeclared];
  return claimants.length || opts.inverse === null ? claimants : undeclared;
}

/** The polymorphic associations of `target` that would take `association` as their own inverse. */
function guessedInverses(association: Association, target: ModelType): Association[] {
  const willing = [...target.associations.values()].filter((other) => {
    const back = other.isPolymorphic ? declaredInverses(other, association.owner) : [];
    return back.length === 1 && back[0] === association;
  });
  const claimants = willing.filter((other) => other.opts.inverse === association.name);
  if (claimants.length || association.opts.inverse === null) return claimants;

  const mutual = willing.filter((other) => other.opts.inverse === undefined);
  const isToOne = mutual.length === 1 && !association.isList && !mutual[0]!.isList;
  return isToOne && servesLists(mutual[0]!) ? [] : mutual;
}

/** like.comment is no inverse of comment.subject, if a list such as post.comments is. */
function servesLists(polymorphic: Association): boolean {
  const { owner } = polymorphic;
  return owner
    .referrersAmong(owner.catalog.types)
    .filter((list) => list.isList && !list.isPolymorphic)
    .some((list) => {
      const declared = declaredInverses(list, owner);
      return (declared.length ? declared : guessedInverses(list, owner)).includes(polymorphic);
    });
}

function findInverse(association: Association, target: ModelType): Association | null {
  const declared = declaredInverses(association, target);
  if (declared.length > 1) ambiguous(association, declared);
  const { looseInverses, trustGuessedInverses } = target.catalog.behaviours;
  if (declared.length || looseInverses) return declared[0] ?? null;

  const [guess, ...others] = guessedInverses(association, target);
  if (!guess || others.length) return null;
  // user.favorites may have nothing to do with post.user, and would gain every post.
  return guess.isList && !trustGuessedInverses ? null : guess;
}

/** The association of `target` that mirrors `association`. */
export function inverseOf(association: Association, target: ModelType): Association | null {
  let inverse = association.inverses.get(target);
  if (inverse === undefined) {
    inverse = findInverse(association, target);
    association.inverses.set(target, inverse);
  }
  return inverse;
}

/** Whether `inverse` is a guess, which may fill an empty link but must not cost a record its own. */
export function isDoubtful(association: Association, inverse: Association | null): boolean {
  return (
    !!inverse?.isPolymorphic &&
    association.opts.inverse !== inverse.name &&
    !pointsBackAt(association, inverse) &&
    !association.owner.catalog.behaviours.trustGuessedInverses
  );
}
