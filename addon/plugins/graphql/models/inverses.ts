// A schema does not say which two fields are the sides of one link, so their names must tell.
// A wrong pair would move records between lists, and so a doubtful one is left unpaired.

import type { Inflector } from '../../../support/inflector';
import { cached } from '../../../support/objects';
import { nounOf, plain, wordsOf } from '../names';
import type { ObjectType } from '../schema/fields';
import { viewedName, type Link } from './links';

const FILLERS = ['by', 'id', 'of', 'to', 'in', 'collection'];
const OWNER = /^(author|owner|creator|createdby|writer|postedby)$/;
const PARENT = /^(parent|manager|supervisor|boss|(in)?replyto)/;
const CHILDREN = /^(child|sub|replies|(direct)?reports)/;
const STEM_LENGTH = 4;

/** A link, with what its name adds to that of its target: "liked" in likedPosts. */
interface Side {
  link: Link;
  role: string;
  /** Whether the name holds its target's, as posts and likedPosts do. */
  namesTarget: boolean;
}

function sideOf(inflector: Inflector, link: Link, target: ObjectType): Side {
  const targetWords = wordsOf(target.name).map((word) => nounOf(inflector, word));
  const words = wordsOf(viewedName(link.name)).filter((word) => !FILLERS.includes(word));
  const added = words.filter((word) => !targetWords.includes(nounOf(inflector, word)));
  return { link, role: added.join(''), namesTarget: added.length < words.length };
}

const isBare = (side: Side): boolean => side.role === '';
/** As likedPosts or pinnedPost: some of the records, and not all that point back. */
const isSelection = (side: Side): boolean => side.namesTarget && !isBare(side);
const stemOf = (side: Side): string => side.role.slice(0, STEM_LENGTH);

type Rule = (a: Side, b: Side) => boolean;

const shareStem: Rule = (a, b) => !isBare(a) && stemOf(a) === stemOf(b);
const isOneToMany: Rule = (a, b) => a.link.isList && !b.link.isList;

/** The surest first. Each is tried both ways round. */
const BETWEEN_TYPES: Rule[] = [
  shareStem,
  (a, b) => isBare(a) && isBare(b),
  (a, b) => isOneToMany(a, b) && isBare(a) && OWNER.test(plain(b.link.name)),
  (a, b) => isOneToMany(a, b) && !isSelection(a) && !isSelection(b),
  (a, b) => a.link.isList === b.link.isList && isBare(a) && !isSelection(b),
];

const WITHIN_TYPE: Rule[] = [
  shareStem,
  (a, b) => isOneToMany(a, b) && PARENT.test(b.role) && CHILDREN.test(a.role),
  (a, b) => isOneToMany(a, b) && PARENT.test(b.role) && isBare(a),
];

/** Pairs the sides that fit each other, and no other, by one of the rules. */
function pairSides(ours: Side[], theirs: Side[], rules: Rule[]): Map<Link, Link> {
  const pairs = new Map<Link, Link>();
  for (const rule of rules) {
    const fitting = (side: Side, others: Side[]): Side[] =>
      others.filter(
        (other) =>
          other.link !== side.link &&
          !pairs.has(other.link) &&
          (rule(side, other) || rule(other, side)),
      );
    for (const side of ours) {
      const [match, ...rivals] = pairs.has(side.link) ? [] : fitting(side, theirs);
      if (!match || rivals.length > 0 || fitting(match, ours).length > 1) continue;
      pairs.set(side.link, match.link).set(match.link, side.link);
    }
  }
  return pairs;
}

/** Each link's partners: one for each of its target types that points back. */
function findPartners(inflector: Inflector, links: Map<ObjectType, Link[]>): Map<Link, Link[]> {
  const partners = new Map<Link, Link[]>();
  const sidesBetween = (owner: ObjectType, target: ObjectType): Side[] =>
    (links.get(owner) ?? [])
      .filter((link) => link.targets.includes(target))
      .map((link) => sideOf(inflector, link, target));

  for (const [owner, own] of links) {
    for (const target of new Set(own.flatMap((link) => link.targets))) {
      if (target.name < owner.name) continue;
      const rules = owner === target ? WITHIN_TYPE : BETWEEN_TYPES;
      const pairs = pairSides(sidesBetween(owner, target), sidesBetween(target, owner), rules);
      for (const [link, partner] of pairs) cached(partners, link, () => []).push(partner);
    }
  }
  return partners;
}

/** The name of each link's inverse, for the links that have one. */
export function findInverses(
  inflector: Inflector,
  links: Map<ObjectType, Link[]>,
): Map<Link, string> {
  const partners = findPartners(inflector, links);
  // An association has one inverse name, which the ORM looks up on every type that it points at.
  const isConsistent = (link: Link): boolean => {
    const own = partners.get(link)!;
    const { name } = own[0]!;
    const namesakes = link.targets.flatMap((type) =>
      links.get(type)!.filter((other) => other.name === name),
    );
    const isOneName = own.every((each) => each.name === name);
    return isOneName && namesakes.every((each) => own.includes(each));
  };
  // The ORM cannot keep a link whose sides are both polymorphic.
  const canMirror = (link: Link): boolean =>
    isConsistent(link) &&
    partners.get(link)!.every((each) => !(link.isPolymorphic && each.isPolymorphic));

  const inverses = new Map<Link, string>();
  for (const [link, own] of partners) {
    if (canMirror(link) && own.every(canMirror)) inverses.set(link, own[0]!.name);
  }
  return inverses;
}
