import { pluralize, singularize } from 'inflected';
import { refuse } from '../../../addon/routing/query/parameters';
import { didYouMean } from '../../../addon/support/errors';
import { cached, getOwn } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { camelize, underscore } from '../../../addon/support/strings';
import { isId } from '../rows';
import type { Row, Rows } from '../rows';

/** How the arrays of a file refer to each other: a comment's `postId` or `post_id` is a post's id. */
export class Relations {
  constructor(readonly tables: Map<string, Rows>) {}

  /** The key by which `children` refer to the rows of `parents`. */
  foreignKey(children: Rows, parents: Rows): string {
    return children.derive(`key to ${parents.name}`, () => {
      const one = singularize(parents.name);
      const spellings = [`${camelize(one)}Id`, `${underscore(one)}_id`, `${one}Id`];
      return spellings.find((key) => children.all.some((row) => key in row)) ?? spellings[0]!;
    });
  }

  /** The rows of `children`, by the id of their parent as text. */
  childrenByParent(children: Rows, parents: Rows): Map<string, Row[]> {
    return children.derive(`by ${parents.name}`, () => {
      const key = this.foreignKey(children, parents);
      const groups = new Map<string, Row[]>();
      for (const child of children.all) {
        const id = child[key];
        if (isId(id)) cached(groups, String(id), () => []).push(child);
      }
      return groups;
    });
  }

  named(parameter: string, name: string): Rows {
    return (
      this.tables.get(name) ??
      refuse({ name: parameter }, `names no collection.${didYouMean(name, this.tables.keys())}`)
    );
  }

  /** What `?_embed=name` adds to a row of `owner`: its children, or for a singular name its parent. */
  embedder(owner: Rows, parameter: string, name: string): (row: Attrs) => Row | Row[] | null {
    const parents = this.tables.get(name) ?? this.tables.get(pluralize(name));
    if (parents) {
      const key = this.foreignKey(owner, parents);
      // A name such as "sheep" is both singular and plural, so the owner's keys decide.
      const isParent =
        parents.name !== name ||
        owner.derive(
          `has one ${name}`,
          () => name === singularize(name) && owner.all.some((row) => key in row),
        );
      if (isParent) return (row) => parents.find(getOwn(row, key)) ?? null;
    }
    const groups = this.childrenByParent(this.named(parameter, name), owner);
    return (row) => groups.get(String(owner.idOf(row))) ?? [];
  }

  /** Removes a row and its children in `dependents`. Other rows that referred to one get null. */
  remove(owner: Rows, rows: Row[], dependents: Rows[] = []): void {
    for (const row of rows) owner.remove(row);
    // Children stay with a second row of the same id.
    const goneIds = new Set(
      rows
        .map((row) => owner.idOf(row))
        .filter((id) => !owner.find(id))
        .map(String),
    );
    for (const table of this.tables.values()) {
      const groups = this.childrenByParent(table, owner);
      const children = [...goneIds].flatMap((id) => groups.get(id) ?? []);
      if (children.length === 0) continue;
      if (dependents.includes(table)) {
        this.remove(table, children);
        continue;
      }
      const key = this.foreignKey(table, owner);
      for (const child of children) table.replace(child, { ...child, [key]: null });
    }
  }
}
