/** The lifetime of one call of an XHR's `send`: until it ends, is aborted or the XHR is opened again. */
export class Sending {
  isOver = false;
  private startedAt = Date.now();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private cleanups: (() => void)[] = [];

  onEnd(cleanup: () => void): void {
    if (this.isOver) cleanup();
    else this.cleanups.push(cleanup);
  }

  /** Replaces any earlier limit. It counts from the start, and 0 is none. */
  limitTo(milliseconds: number, onTimeout?: () => void): void {
    if (this.timer) clearTimeout(this.timer);
    const left = milliseconds - (Date.now() - this.startedAt);
    this.timer = milliseconds && onTimeout ? setTimeout(onTimeout, Math.max(left, 0)) : undefined;
  }

  end(): void {
    this.isOver = true;
    this.limitTo(0);
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}
