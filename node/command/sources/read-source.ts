import { parseJson } from '../../../addon/documents/parse-json';
import { decodeText } from '../../../addon/support/decode-text';
import { readBytes, shown } from '../../shared/read-text';
import { formatOf, kindOf } from './recognise';
import type { OnRead, SourceFile } from './source';

async function parse(
  { path, format, text }: Pick<SourceFile, 'path' | 'format' | 'text'>,
  onRead?: OnRead,
): Promise<unknown> {
  // Each parser is loaded only for its own files, to keep the start quick.
  switch (format) {
    case 'json':
      return parseJson(text, shown(path));
    case 'json5':
      return (await import('../../json-server/files/json5')).parseJson5(text, shown(path));
    case 'yaml':
      return (await import('../../../addon/documents/parse-yaml')).parseYaml(text, shown(path));
    case 'code':
      return (await import('./run-script')).runScript(path, onRead);
    case 'sdl':
      return text;
  }
}

export async function readSource(path: string, onRead?: OnRead): Promise<SourceFile> {
  const bytes = readBytes(path);
  const text = decodeText(bytes, shown(path));
  const format = formatOf(path, text);
  const data = await parse({ path, format, text }, onRead);
  return { path, kind: format === 'sdl' ? 'graphql' : kindOf(data), format, bytes, text, data };
}
