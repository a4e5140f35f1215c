interface PersistOptions {
  persist?: boolean;
  persistKey?: string;
}

/** The key of the inspector's switch, and the start of the app's other keys. */
export const appKey = ({ persistKey = 'app' }: PersistOptions): string => `morgana:${persistKey}`;

export const dataKey = (options: PersistOptions, scenario = 'default'): string =>
  `${appKey(options)}:${scenario}`;

/** The switch stores the option that it overrules, so it lapses when the option is edited. */
export function wantsPersistence(options: PersistOptions): boolean {
  const { persist } = options;
  try {
    // Node has a localStorage too, which warns when it is touched.
    const overruled = globalThis.document && localStorage.getItem(appKey(options));
    return !persist === (overruled === `${persist}`);
  } catch {
    return !!persist;
  }
}
