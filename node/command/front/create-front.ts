import { HttpError } from '../../../addon/http/error';
import type { MockRequest } from '../../../addon/routing/types';
import type { Front } from '../../transports/listener/serve-request';
import type { ServeOptions } from '../options';
import type { OnRead } from '../sources/source';
import { staticFolders, staticReply } from './static-files';

export function isWrite({ method }: MockRequest): boolean {
  return method !== 'GET' && method !== 'HEAD' && method !== 'OPTIONS';
}

/** What `--read-only`, `--static` and `--routes` do to a request before the routes see it. */
export async function createFront(options: ServeOptions, onRead?: OnRead): Promise<Front> {
  const folders = staticFolders(options);
  let rewrite: ((url: string) => string) | undefined;
  if (options.routes) {
    const { readRewrites } = await import('./rewrites');
    onRead?.(options.routes);
    rewrite = readRewrites(options.routes);
  }

  return (request) => {
    if (options['read-only'] && isWrite(request)) {
      throw new HttpError(
        403,
        `This server was started with --read-only, so it takes no ${request.method}.`,
      );
    }
    const file = staticReply(folders, request);
    if (!file && rewrite) request.url = rewrite(request.url);
    return file;
  };
}
