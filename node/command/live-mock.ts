import { HttpError } from '../../addon/http/error';
import type { MockRequest, Reply } from '../../addon/routing/types';
import type { Server } from '../../addon/server/server';
import type { Front } from '../transports/listener/serve-request';
import { describeError } from './describe';
import { isWrite } from './front/create-front';
import type { Started } from './sources/source';

export type Mock = Started & { front?: Front };

/** The mock that is being served. A reload replaces it, unless the files are broken. */
export class LiveMock {
  private reloading = Promise.resolve();

  constructor(
    private mock: Mock,
    private readonly start: () => Promise<Mock>,
    private readonly name: string,
  ) {}

  get server(): Server {
    return this.mock.server;
  }

  /** Reloads take turns, so that an older one cannot finish last. */
  reload(isNeeded = (): boolean => true): Promise<void> {
    this.reloading = this.reloading.then(async () => {
      if (!isNeeded()) return;
      try {
        const previous = this.server;
        this.mock = await this.start();
        previous.shutdown();
        console.log(`Reloaded ${this.name}`);
      } catch (error) {
        console.error(`${describeError(error)}\nStill serving the last good state.`);
      }
    });
    return this.reloading;
  }

  /** Under `--write`, an edit of the file is taken in first, so that a change adds to it. */
  readonly front = async (request: MockRequest): Promise<Reply | undefined> => {
    const isBehind = (): boolean => this.mock.savedFile?.isInStep === false;
    if (isBehind()) {
      await this.reload(isBehind);
      if (isBehind() && isWrite(request)) {
        const problem = `${this.name} was edited and does not load, so nothing can be saved.`;
        throw new HttpError(409, `${problem} Mend the file; the command's output says how.`);
      }
    }
    return this.mock.front?.(request);
  };
}
