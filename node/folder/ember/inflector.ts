import { pluralize, singularize } from 'inflected';

type Rule = [pattern: RegExp, replacement: string];

/** Changes the last word of a name such as `disk-quota` or `diskQuota`, and keeps its capital. */
function wordRules(from: string, to: string): Rule[] {
  const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
  const literal = (word: string): string => word.replace(/\W/g, '\\$&');
  return [
    [new RegExp(`(?<![a-zA-Z])${literal(from)}$`), to],
    [new RegExp(`${literal(capitalized(from))}$`), capitalized(to)],
  ];
}

function applyFirst(rules: Rule[], word: string): string | undefined {
  const rule = rules.find(([pattern]) => word.search(pattern) >= 0);
  return rule && word.replace(...rule);
}

/** ember-inflector: the app's own rules, newest first, and then the English ones. */
export class AppInflector {
  private readonly plurals: Rule[] = [];
  private readonly singulars: Rule[] = [];

  get hasRules(): boolean {
    return this.plurals.length + this.singulars.length > 0;
  }

  readonly plural = (...rule: Rule): void => {
    this.plurals.unshift(rule);
  };

  readonly singular = (...rule: Rule): void => {
    this.singulars.unshift(rule);
  };

  readonly irregular = (one: string, many: string): void => {
    this.plurals.unshift(...wordRules(one, many), ...wordRules(many, many));
    this.singulars.unshift(...wordRules(many, one), ...wordRules(one, one));
  };

  readonly uncountable = (word: string): void => this.irregular(word, word);

  /** Takes a word, or a count and a word: `pluralize(2, 'cow')` is "2 cows". */
  readonly pluralize = (
    wordOrCount: string | number,
    counted?: string,
    options?: { withoutCount?: boolean },
  ): string => {
    if (typeof counted !== 'string') {
      const word = String(wordOrCount);
      return applyFirst(this.plurals, word) ?? pluralize(word);
    }
    const word = Number(wordOrCount) === 1 ? counted : this.pluralize(counted);
    return options?.withoutCount ? word : `${wordOrCount} ${word}`;
  };

  readonly singularize = (word: string): string =>
    applyFirst(this.singulars, word) ?? singularize(word);
}
