// The default inflector's answers, on literal types. Both directions take dasherized names.

type Rule = [ending: string, replacement: string];

type Uncountable =
  | 'equipment'
  | 'fish'
  | 'information'
  | 'jeans'
  | 'money'
  | 'police'
  | 'rice'
  | 'series'
  | 'sheep'
  | 'species';

type Vowel = 'a' | 'e' | 'i' | 'o' | 'u' | 'y';

// prettier-ignore
type WholePlurals = {
  axis: 'axes'; lice: 'lice'; louse: 'lice'; mice: 'mice'; mouse: 'mice'; ox: 'oxen'; oxen: 'oxen';
  testis: 'testes';
};

// prettier-ignore
type PluralRules = [
  ['person' | 'people', 'people'], ['man' | 'men', 'men'], ['child' | 'children', 'children'],
  ['quiz', 'quizzes'], ['matrix' | 'matrex', 'matrices'], ['vertex', 'vertices'],
  ['index', 'indices'], ['x', 'xes'], ['ch', 'ches'], ['ss', 'sses'], ['sh', 'shes'],
  ['quy', 'quies'], [`${Vowel}y`, '+s'], ['y', 'ies'], ['ffe', '+s'], ['fe', 'ves'], ['lf', 'lves'],
  ['rf', 'rves'], ['sis', 'ses'], ['tum' | 'ta', 'ta'], ['ium' | 'ia', 'ia'],
  ['buffalo' | 'tomato' | 'bus' | 'alias' | 'status', '+es'], ['octopus' | 'octopi', 'octopi'],
  ['virus' | 'viri', 'viri'], ['s', '+'], ['', '+s'],
];

// prettier-ignore
type WholeSingulars = {
  axes: 'axis'; axis: 'axis'; lice: 'louse'; mice: 'mouse'; oxen: 'ox';
};

// prettier-ignore
type SingularRules = [
  ['people', 'person'], ['men', 'man'], ['children', 'child'], ['zombies', 'zombie'],
  ['moves', 'move'], ['databases', 'database'], ['quizzes', 'quiz'], ['matrices', 'matrix'],
  ['vertices', 'vertex'], ['indices', 'index'], ['aliases', 'alias'], ['statuses', 'status'],
  ['octopi', 'octopus'], ['viri', 'virus'], ['crises', 'crisis'], ['testes', 'testis'],
  ['shoes', 'shoe'], ['oes', 'o'], ['buses', 'bus'], ['xes', 'x'], ['ches', 'ch'], ['sses', 'ss'],
  ['shes', 'sh'], ['movies', 'movie'], ['quies', 'quy'], ['ies', 'y'], ['lves', 'lf'],
  ['rves', 'rf'], ['tives', 'tive'], ['hives', 'hive'], ['oves', 'ove'], ['ves', 'fe'],
  ['analyses', 'analysis'], ['bases', 'basis'], ['gnoses', 'gnosis'], ['synopses', 'synopsis'],
  ['theses', 'thesis'], ['ta', 'tum'], ['ia', 'ium'],
  ['alias' | 'status' | 'octopus' | 'virus' | 'bus' | 'series' | 'news' | 'ss' | 'sis', '+'],
  ['s', ''],
];

type Stem<Word, Ending> = Ending extends string
  ? Word extends `${infer Start}${Ending}`
    ? Start
    : never
  : never;

/** The first rule that fits wins. A replacement that starts with + is added to the whole word. */
type Apply<Word extends string, Rules> = Rules extends [infer First extends Rule, ...infer Rest]
  ? Word extends `${string}${First[0]}`
    ? First[1] extends `+${infer Added}`
      ? `${Word}${Added}`
      : `${Stem<Word, First[0]>}${First[1]}`
    : Apply<Word, Rest>
  : Word;

type Inflect<Word, Whole, Rules> = Word extends string
  ? string extends Word
    ? string
    : Word extends `${'' | `${string}${'-' | '/'}`}${Uncountable}`
      ? Word
      : Word extends keyof Whole
        ? Whole[Word] & string
        : Apply<Word, Rules>
  : never;

export type Plural<Word> = Inflect<Word, WholePlurals, PluralRules>;

export type Singular<Word> = Inflect<Word, WholeSingulars, SingularRules>;
