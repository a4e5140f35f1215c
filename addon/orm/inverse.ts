import { fail } from '../support/errors';
import type { Association } from './association';
import { typeIn } from './keys';
import type { ModelType } from './model-type';

const label = (association: Association): string =>
  `${association.ownerModelName}.${association.name}`;

function ambiguous(association: Association, candidates: Association[]): never {
  return fail(
    'ambiguous-inverse',
    `The inverse of ${label(association)} is unclear (${candidates.map(label).join(', ')}). ` +
      `Give both sides an "inverse" option that names the other, or null.`,
  );
}

function inverseCandidates(
  association: Association,
  target: ModelType,
  deep: boolean,
): Association[] {
  const { name, ownerModelName, opts } = association;
  const others = [...target.associations.values()];
  const pointsBack = (other: Association): boolean => other.modelName === ownerModelName;
  const mayPointBack = (other: Association): boolean => other.isPolymorphic || pointsBack(other);

  const claimants = others.filter((other) => other.opts.inverse === name && mayPointBack(other));
  const named = opts.inverse ? target.associations.get(opts.inverse) : undefined;
  if (named?.opts.inverse && named.opts.inverse !== name) return [association, named];
  if (claimants.filter(pointsBack).length > 1) return claimants;
  if (named && mayPointBack(named)) return [named];
  if (claimants.length)
    return claimants.some(pointsBack) ? claimants.filter(pointsBack) : claimants;
  if (opts.inverse === null) return [];

  const undeclared = others.filter((other) => other.opts.inverse === undefined);
  if (!deep || undeclared.some(pointsBack)) return undeclared.filter(pointsBack);
  // A polymorphic association that takes this one as its inverse is this one's inverse too.
  const mutual = undeclared.filter((other) => {
    const back = other.isPolymorphic ? inverseCandidates(other, association.owner, false) : [];
    return back.length === 1 && back[0] === association;
  });
  // like.comment is no inverse of comment.commentable, which lists such as post.comments show to have many.
  const servesLists = (other: Association): boolean =>
    !association.isList &&
    !other.isList &&
    target
      .referrers(target.schema._modelTypes)
      .some(
        (list) =>
          list.isList &&
          !list.isPolymorphic &&
          inverseCandidates(list, target, true).includes(other),
      );
  return mutual.length === 1 && !servesLists(mutual[0]!) ? mutual : [];
}

function findInverse(association: Association, target: ModelType): Association | null {
  const candidates = inverseCandidates(association, target, true);
  // Polymorphic associations can claim a name by chance, for a different model.
  const byChance = candidates.every((other) => other.isPolymorphic && other !== association);
  if (candidates.length > 1 && !byChance) ambiguous(association, candidates);
  return candidates.length === 1 ? candidates[0]! : null;
}

/** The association of `target` that mirrors `association`. */
export function inverseOf(association: Association, target: ModelType): Association | null {
  let inverse = association.inverses.get(target);
  if (inverse === undefined) {
    association.inverses.set(target, (inverse = findInverse(association, target)));
  }
  return inverse;
}

/**
 * Whether a link may be copied to `inverse`, which now holds `key`. A polymorphic inverse that
 * neither side names could be meant for other models, so only `strict` overwrites a link to one.
 */
export function mayMirror(association: Association, inverse: Association, key: unknown): boolean {
  if (!inverse.isPolymorphic || inverse.opts.inverse || association.opts.inverse) return true;
  const { owner } = association;
  return owner.schema.strict || inverse.isList || key == null || typeIn(inverse, key) === owner;
}
