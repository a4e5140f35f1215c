import { fail } from '../../../addon/support/errors';
import { isPlainObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { defaultDialect } from '../../json-server/default/dialect';
import type { Dialect } from '../../json-server/dialect';
import { warnOfLosses } from '../../json-server/files/losses';
import { SavedFile } from '../../json-server/files/saved-file';
import { startJson } from '../../json-server/start-json';
import { shown } from '../../shared/read-text';
import { misuse } from '../arguments';
import type { ServeOptions } from '../options';
import type { OnRead, SourceFile, Started } from './source';

async function dialectFor(version?: string): Promise<Dialect> {
  if (version === '0') return (await import('../../json-server/json-server-0/dialect')).jsonServer0;
  if (version === '1') return (await import('../../json-server/json-server-1/dialect')).jsonServer1;
  return defaultDialect;
}

async function openForSaving(source: SourceFile, data: Attrs): Promise<SavedFile> {
  const { path, format, bytes, text } = source;
  if (format === 'json') return new SavedFile(path, { bytes, text, data });
  if (format !== 'json5') misuse(`--write saves JSON and JSON5, and ${shown(path)} is neither.`);
  const { stringifyJson5 } = await import('../../json-server/files/json5');
  return new SavedFile(path, { bytes, text, data, stringify: stringifyJson5 });
}

export async function startDb(
  source: SourceFile,
  options: ServeOptions,
  onRead?: OnRead,
): Promise<Started> {
  const { path, data } = source;
  if (!isPlainObject(data)) {
    fail('bad-data', `${shown(path)} must hold an object of arrays, such as { "posts": [] }.`);
  }
  const savedFile = options.write ? await openForSaving(source, data) : undefined;
  if (source.format === 'json' && !savedFile) warnOfLosses(source.text, shown(path));

  const dialect = await dialectFor(options['json-server']);
  const save = (changed: Attrs): void => {
    savedFile?.save(changed);
    // So that the watcher does not take our own save for an edit.
    onRead?.(path);
  };
  const server = startJson(data, {
    // An unknown path is the proxy's to answer.
    dialect: options.proxy ? { ...dialect, notFound: undefined } : dialect,
    namespace: options.namespace,
    idKey: options.id,
    save: savedFile && save,
  });
  return { server, savedFile };
}
