import { fail } from '../../support/errors';

export type QueryParams = Record<string, string | string[] | null | undefined>;

const DEFAULT_NAMES = {
  filter: 'filter',
  search: 'search',
  sort: 'sort',
  fields: 'fields',
  pageNumber: 'page[number]',
  pageSize: 'page[size]',
  pageOffset: 'page[offset]',
  pageLimit: 'page[limit]',
};

export type Role = keyof typeof DEFAULT_NAMES;

export interface QueryOptions {
  /** Other names for the parameters; a list accepts each. `filter: ''` reads `?title=x`. */
  params?: { [R in Role]?: string | string[] };
  /** The attributes that `search` looks in. By default, every text attribute. */
  searchFields?: string[];
  /** Attributes that a client may name although no record has them yet. */
  attributes?: string[];
  /** The page size when the request names none. Setting it pages every response. */
  pageSize?: number;
  /** The largest page size a request may ask for. */
  maxPageSize?: number;
}

/** One parameter of a request. */
export interface Parameter {
  /** As the client wrote it. */
  name: string;
  role: Role;
  /** The keys in brackets: `['views', 'gt']` for `filter[views][gt]`. */
  keys: string[];
  values: string[];
  /** A filter without a prefix, which may be a parameter that is meant for something else. */
  bare?: boolean;
}

export function refuse(parameter: { name: string }, reason: string): never {
  fail('bad-query', `The query parameter "${parameter.name}" ${reason}`);
}

export function namesFor(role: Role, options: QueryOptions): string[] {
  return [options.params?.[role] ?? DEFAULT_NAMES[role]].flat();
}

export function withRole(parameters: Parameter[], role: Role): Parameter[] {
  return parameters.filter((parameter) => parameter.role === role);
}

/** Splits comma-separated values, leaving out the empty ones. */
export function listed(values: string[]): string[] {
  return values.flatMap((value) => value.split(',').map((item) => item.trim())).filter(Boolean);
}

/** Picks out the parameters that a query reads. */
export function readParameters(queryParams: QueryParams, options: QueryOptions): Parameter[] {
  const roles = new Map<string, Role>();
  for (const role of Object.keys(DEFAULT_NAMES) as Role[]) {
    for (const name of namesFor(role, options)) roles.set(name, role);
  }

  return Object.entries(queryParams).flatMap(([name, value]): Parameter | [] => {
    const values = [value ?? ''].flat().map(String);
    const [head = '', ...keys] = name.replace(/]/g, '').split('[');
    const role = roles.get(name) ?? roles.get(head);
    if (role === 'filter' || role === 'fields') {
      if (!keys[0] || keys.length > (role === 'filter' ? 2 : 1)) {
        refuse({ name }, `should look like ${head}[name].`);
      }
    } else if (!roles.has(name)) {
      const meant = [...roles.keys()].filter((known) => known && known.split('[')[0] === head);
      if (meant.length) refuse({ name }, `is not known. Use ${meant.join(', ')}.`);
      return roles.has('')
        ? { name, role: 'filter', keys: [head, ...keys], values, bare: true }
        : [];
    }
    return { name, role: role!, keys, values };
  });
}
