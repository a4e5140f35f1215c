import type { Server } from '../../../addon/server/server';
import type { SavedFile } from '../../json-server/files/saved-file';

/** Hears of each file before it is read, for `--watch`. */
export type OnRead = (file: string) => void;

export type FileKind = 'db' | 'openapi' | 'postman' | 'har' | 'graphql';
export type Kind = 'folder' | FileKind;

/** A file that was read, and what it turned out to be. */
export interface SourceFile {
  path: string;
  kind: FileKind;
  format: 'json' | 'json5' | 'yaml' | 'code' | 'sdl';
  bytes: Buffer;
  text: string;
  data: unknown;
}

export interface Started {
  server: Server;
  /** Printed in place of the list of routes. */
  summary?: string;
  /** Set under `--write`. */
  savedFile?: SavedFile;
}
