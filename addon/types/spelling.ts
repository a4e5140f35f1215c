// The spelling rules of support/strings.ts, on literal types.

/** Marks each word's start with `Joint`. In `APIKey`, a run of capitals is one word. */
type Split<
  Rest extends string,
  Joint extends string,
  Done extends string = '',
  Last extends 'start' | 'lower' | 'upper' = 'start',
> = Rest extends `${infer Letter}${infer After}`
  ? Letter extends '-' | '_' | '/'
    ? Split<After, Joint, `${Done}${Letter extends '/' ? Letter : Joint}`>
    : Letter extends Lowercase<Letter>
      ? Split<After, Joint, `${Done}${Letter}`, 'lower'>
      : Split<After, Joint, `${Done}${Gap<Last, After, Joint>}${Lowercase<Letter>}`, 'upper'>
  : Done;

type Gap<Last, After extends string, Joint> = Last extends 'lower'
  ? Joint
  : Last extends 'upper'
    ? After extends Capitalize<After>
      ? ''
      : Joint
    : '';

type Join<Name extends string> = Name extends `${infer First}-${infer Rest}`
  ? `${First}${Capitalize<Join<Rest>>}`
  : Name;

export type Dasherize<Name> = Name extends string
  ? string extends Name
    ? string
    : Split<Name, '-'>
  : never;

export type Camelize<Name> = Join<Dasherize<Name>>;

/** A name as written, and in each case style that the engine takes for it. */
export type Spellings<Name> = Name extends string
  ? Name | Dasherize<Name> | Camelize<Name> | Split<Name, '_'>
  : never;
