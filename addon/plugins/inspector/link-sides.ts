import { inverseOf, isDoubtful } from '../../orm/definitions/inverse';
import type { Association, ModelType } from '../../orm/definitions/model-type';

/** The association of `target` that must point back, if each is the other's certain inverse. */
export function otherSideOf(association: Association, target: ModelType): Association | undefined {
  try {
    const inverse = inverseOf(association, target);
    if (!inverse || inverseOf(inverse, association.owner) !== association) return undefined;
    return isDoubtful(association, inverse) || isDoubtful(inverse, association)
      ? undefined
      : inverse;
  } catch {
    // An unclear inverse is an error only once the app saves such a link.
    return undefined;
  }
}
