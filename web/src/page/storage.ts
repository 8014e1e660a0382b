/** JSON in a browser store that may be blocked, full or damaged. Nothing here throws. */
export class Store {
  constructor(private readonly area: 'localStorage' | 'sessionStorage') {}

  /** `undefined` when there is no such entry, `null` when it is not a JSON object. */
  read(key: string): Record<string, unknown> | null | undefined {
    const text = this.attempt((storage) => storage.getItem(key));
    if (typeof text !== 'string') return undefined;
    const value: unknown = this.attempt(() => JSON.parse(text));
    return typeof value === 'object' ? (value as Record<string, unknown> | null) : null;
  }

  /** Tells whether the value was stored. */
  write(key: string, value: object): boolean {
    return this.attempt((storage) => (storage.setItem(key, JSON.stringify(value)), true)) ?? false;
  }

  remove(key: string): void {
    this.attempt((storage) => storage.removeItem(key));
  }

  keys(): string[] {
    return this.attempt((storage) => Object.keys(storage)) ?? [];
  }

  get blocked(): boolean {
    return this.attempt((storage) => storage.length) === undefined;
  }

  private attempt<T>(use: (storage: Storage) => T): T | undefined {
    try {
      return use(window[this.area]);
    } catch {
      return undefined;
    }
  }
}

export const browserStore = new Store('localStorage');
export const tabStore = new Store('sessionStorage');
