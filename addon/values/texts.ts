// Texts that suit a field's name. A rule sees "owner.field" in snake case, such as "pet.first_name".

import { memoize } from '../support/memoize';
import { capitalize } from '../support/strings';
import type { Faker } from './random';

type Rule = [pattern: RegExp, make: (faker: Faker, field: string) => string];

export const slugOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '-')
    .replace(/^-|-$/g, '');

const words = (faker: Faker): string => `${faker.word.adjective()} ${faker.word.noun()}`;
const email = (faker: Faker): string => faker.internet.exampleEmail().toLowerCase();

/** Within a record, what starts comes before what is changed, and that before what ends. */
function dateTime(faker: Faker, field: string): string {
  const stage = [/creat|start|begin|open|from/, /expir|[._]end|due|until|deadline/].findIndex(
    (each) => each.test(field),
  );
  const [from, to] = [
    ['2025-01-01', '2025-07-01'],
    ['2026-01-01', '2027-01-01'],
  ][stage] ?? ['2025-07-01', '2026-01-01'];
  const moment = /birth|[._]dob$/.test(field)
    ? faker.date.birthdate()
    : faker.date.between({ from: from!, to: to! });
  return moment.toISOString().replace(/\.\d+/, '');
}

const date = (faker: Faker, field: string): string => dateTime(faker, field).slice(0, 10);
const time = (faker: Faker): string => dateTime(faker, '').slice(11);
const phone = (faker: Faker): string => faker.phone.number({ style: 'international' });
const uuid = (faker: Faker): string => faker.string.uuid();
// A page may load or follow these, so they stay on a domain that is set aside for examples.
const url = (faker: Faker): string => `https://example.com/${slugOf(words(faker))}`;

const PEOPLE =
  'user|person|people|author|owner|customer|member|employee|contact|profile|student|teacher|' +
  'patient|doctor|guest|passenger|driver|client|player|artist|actor|manager|sender|recipient';

/** These differ from record to record, even where the document has an example. */
const PROSE: Rule[] = [
  [/[._]e_?mail(_address)?$/, email],
  [/[._](first|given)_?name$/, (faker) => faker.person.firstName()],
  [/[._](last_?|family_?|sur)name$/, (faker) => faker.person.lastName()],
  [/[._](user_?name|login|handle|nickname)$/, (faker) => faker.internet.username().toLowerCase()],
  [
    new RegExp(`(${PEOPLE})s?[._](display_)?name$|\\.(full_?name|author)$`),
    (faker) => faker.person.fullName(),
  ],
  [/(pet|dog|cat|animal)s?[._]name$/, (faker) => faker.animal.petName()],
  [
    /(company|organi[sz]ation|org|vendor|supplier|publisher|brand)(s?[._]name)?$/,
    (faker) => faker.company.name(),
  ],
  [/(product|item)s?[._](name|title)$/, (faker) => faker.commerce.productName()],
  [/(category|categories|department)[._]name$/, (faker) => faker.commerce.department()],
  [/books?[._](title|name)$/, (faker) => faker.book.title()],
  [/[._]file_?name$/, (faker) => faker.system.commonFileName()],
  [/[._]job_?title$/, (faker) => faker.person.jobTitle()],
  [/[._](city|town|location)([._]name)?$/, (faker) => faker.location.city()],
  [/\.(\w+_)?street\w*$|\.address(_?line_?1?)?$/, (faker) => faker.location.streetAddress()],
  [/[._](title|subject|headline)$/, (faker) => faker.company.catchPhrase()],
  [/\.(display_)?name$|\.label$/, (faker) => capitalize(words(faker))],
  [/[._]bio$/, (faker) => faker.person.bio()],
  [/[._](description|summary|comment|notes?|caption)$/, (faker) => faker.lorem.sentence()],
  [/\.(body|content|text)$/, (faker) => faker.lorem.paragraph()],
];

/** These have many spellings, so an example in the document is the better guide. */
const CODES: Rule[] = [
  [/[._](uu|gu)?ids?$/, uuid],
  [/[._]slug$/, (faker) => slugOf(words(faker))],
  [/(avatar|image|photo|picture|thumbnail|logo|icon)s?(_urls?)?$/, (faker) => `${url(faker)}.png`],
  [/[._](urls?|uri|href|link|website|homepage)$|links\.\w+$/, url],
  [/birth|[._]dob$/, date],
  [/_at$|[._](timestamp|date_?time|created|updated|modified)$/, dateTime],
  [/[._](dates?|day)$|_on$|\.date_/, date],
  [/[._]time$/, (faker) => time(faker).slice(0, 5)],
  [/phone|mobile$/, phone],
  [/[._]password$/, (faker) => faker.internet.password()],
  [/token$|secret|[._]key$/, (faker) => faker.string.alphanumeric(32)],
  [/[._](sha|hash|checksum|etag)$/, (faker) => faker.git.commitSha()],
  [/country_code$/, (faker) => faker.location.countryCode()],
  [/country([._]name)?$/, (faker) => faker.location.country()],
  [/address\.(state|province|region)$/, (faker) => faker.location.state()],
  [/[._](zip|post(al)?)(_?code)?$/, (faker) => faker.location.zipCode()],
  [/currency(_code)?$/, (faker) => faker.finance.currencyCode()],
  [/[._](price|amount|cost|total)$|(amount|balance)\.value$/, (faker) => faker.finance.amount()],
  [/[._](language|locale|lang)$/, (faker) => faker.helpers.arrayElement(['en', 'de', 'fr', 'es'])],
  [/time_?zone$/, (faker) => faker.location.timeZone()],
  [/colou?r$/, (faker) => faker.color.human()],
  [/[._]version$/, (faker) => faker.system.semver()],
  [/(mime|content|media)_?type$/, (faker) => faker.system.mimeType()],
  [/[._]ip(_address)?$/, (faker) => faker.internet.ipv4()],
  [/[._]isbn$/, (faker) => faker.commerce.isbn()],
  [/[._](code|sku|reference|number)$/, (faker) => faker.string.alphanumeric(8).toUpperCase()],
  [/[._](status|state)$/, (faker) => faker.helpers.arrayElement(['active', 'pending', 'closed'])],
  [/[._](message|detail|reason)$/, (faker) => faker.lorem.sentence()],
  [/[._](tags?|tag_list|type|kind|category)$/, (faker) => faker.word.noun()],
  [/_name$/, (faker) => capitalize(words(faker))],
];

const FORMATS: Rule[] = [
  [/^(iso-)?date-?time$/, dateTime],
  [/^date$/, date],
  [/^(iso-)?time$/, time],
  [/^duration$/, (faker) => `PT${faker.number.int({ min: 1, max: 59 })}M`],
  [/email$/, email],
  [/^(uuid\d?|guid)$/, uuid],
  [/^[ui]ri/, url],
  [/^phone$/, phone],
  [/^color$/, (faker) => faker.color.rgb()],
  [/hostname$/, (faker) => `${slugOf(faker.word.noun())}.example.com`],
  [/^ipv4$/, (faker) => faker.internet.ipv4()],
  [/^ipv6$/, (faker) => faker.internet.ipv6()],
  [/^(byte|base64)$/, (faker) => faker.string.alphanumeric(16)],
  [/^json-pointer$/, () => '/data'],
  [/^json-pointer-uri-fragment$/, () => '#/data'],
  [/^relative-json-pointer$/, () => '0/data'],
  [/^u?int(32|64)?$/, (faker) => String(faker.number.int({ min: 1, max: 9999 }))],
  [/^(decimal|double|float)$/, (faker) => faker.finance.amount()],
];

const ruleFor = (rules: Rule[]) =>
  memoize((name) => rules.find(([pattern]) => pattern.test(name))?.[1] ?? null);

/** Each gives the maker of a text for a name, or null. */
export const proseMaker = ruleFor(PROSE);
export const codeMaker = ruleFor(CODES);
export const formatMaker = ruleFor(FORMATS);
export const anyText: Rule[1] = words;
