import { memoize } from '../support/memoize';

/** A content type without its parameters. */
export const essenceOf = memoize((type) => type.split(';')[0]!.trim().toLowerCase());

export const isJsonType = (type: string): boolean => /[/+]json$/.test(essenceOf(type));

export const isFormType = (type: string): boolean =>
  /^(multipart\/form-data|application\/x-www-form-urlencoded)$/.test(essenceOf(type));
