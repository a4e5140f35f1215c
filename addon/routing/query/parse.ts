import type { Condition, OrderKey, Query } from '../../query/query';
import { TEXT_TYPE } from './field-types';
import { listed, refuse, withRole, type Parameter } from './parameters';
import { attributeNamed, type Source } from './source';

function filtersIn(parameter: Parameter, source: Source<never>): Condition[] {
  const { keys, values, bare } = parameter;
  const [key = '', operator = 'eq'] = keys;
  if (bare && source.attributeFor(key) === undefined) return [];
  const field = attributeNamed(source, parameter, key);
  const isId = source.isId(field);
  const type = isId ? TEXT_TYPE : source.typeOf(field);
  const read = (text: string): unknown =>
    type.read(text) ?? refuse(parameter, `should be ${type.name}, not "${text}".`);

  switch (operator) {
    case 'contains':
      return values.map((operand) => ({ field, operator, operand, ignoresCase: true }));
    case 'lt':
    case 'lte':
    case 'gt':
    case 'gte':
      return values.map((text) => ({ field, operator, operand: read(text) }));
    case 'eq':
    case 'ne':
    case 'in': {
      // Ember Data asks for several records with filter[id]=1,2.
      const texts = operator === 'in' || isId ? listed(values) : values;
      const operand = texts.map((text) => (text === 'null' ? null : read(text)));
      const isAmong: Condition = { field, operator: 'in', operand };
      return [operator === 'ne' ? { not: isAmong } : isAmong];
    }
  }
  refuse(parameter, 'has an unknown operator. Use eq, ne, lt, lte, gt, gte, in or contains.');
}

function orderIn(parameter: Parameter, source: Source<never>): OrderKey[] {
  return listed(parameter.values).map((term) => ({
    path: [attributeNamed(source, parameter, term.replace(/^[-+]/, ''))],
    descends: term.startsWith('-'),
  }));
}

/** The conditions and the order that the parameters ask for. */
export function parseQuery(parameters: Parameter[], source: Source<never>): Query {
  const all = [
    ...withRole(parameters, 'filter').flatMap((parameter) => filtersIn(parameter, source)),
    ...withRole(parameters, 'search').flatMap(({ values }) => values.map((search) => ({ search }))),
  ];
  return {
    where: all.length > 0 ? { all } : undefined,
    order: withRole(parameters, 'sort').flatMap((parameter) => orderIn(parameter, source)),
  };
}
