// Ember's spelling rules, which differ from Mirage's for spaces, dots and runs of capitals.

const upper = (text: string): string => text.toUpperCase();

export function decamelize(text: string): string {
  return text.replace(/(?<=[a-z\d])(?=[A-Z])/g, '_').toLowerCase();
}

export function dasherize(text: string): string {
  return decamelize(text).replace(/[ _]/g, '-');
}

export function underscore(text: string): string {
  return decamelize(text).replace(/-|\s+/g, '_');
}

export function camelize(text: string): string {
  return text
    .replace(/[-_.\s]+(.?)/g, (_, letter: string) => upper(letter))
    .replace(/(?<=^|\/)[A-Z]/g, (letter) => letter.toLowerCase());
}

export function capitalize(text: string): string {
  return text.replace(/(?<=^|\/)\p{Ll}/gu, upper);
}

export function classify(text: string): string {
  return capitalize(camelize(text));
}

export function w(text: string): string[] {
  return text.split(/\s+/);
}
