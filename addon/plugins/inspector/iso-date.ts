const ISO_DATE = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** Only what every browser reads as the same moment, and no 30 February. */
export function isIsoDate(text: unknown): boolean {
  const day = typeof text === 'string' && ISO_DATE.exec(text)?.[1];
  return !!day && !!new Date(day).toJSON()?.startsWith(day) && !isNaN(Date.parse(text));
}
