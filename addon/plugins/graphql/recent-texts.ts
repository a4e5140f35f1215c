/** A cache by text that keeps only its newest entries, since the texts may come from requests. */
export class RecentTexts<T> {
  private entries = new Map<string, T>();
  declare private limit: number;

  constructor(limit: number) {
    this.limit = limit;
  }

  get(text: string): T | undefined {
    return this.entries.get(text);
  }

  set(text: string, value: T): void {
    this.entries.set(text, value);
    if (this.entries.size > this.limit) this.entries.delete(this.entries.keys().next().value!);
  }
}
