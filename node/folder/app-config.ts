import { existsSync } from 'node:fs';
import path from 'node:path';
import { getOwn, isPlainObject, setOwn } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import type { App } from './app';
import { loadScript } from './load-script';

function withDefaults(own: Attrs, defaults: Attrs): Attrs {
  const merged = { ...defaults };
  for (const [key, value] of Object.entries(own)) {
    const fallback = getOwn(defaults, key);
    const areObjects = isPlainObject(value) && isPlainObject(fallback);
    setOwn(merged, key, areObjects ? withDefaults(value, fallback) : value);
  }
  return merged;
}

/** The app's config/environment, on top of what its addons' files of that name give. */
export class AppConfig {
  private loaded?: Attrs;

  constructor(
    private readonly app: App,
    private readonly environment: string,
    private readonly onRead?: (file: string) => void,
  ) {}

  /** Throws if the app's file does. */
  get value(): Attrs {
    this.loaded ??= this.load();
    return this.loaded;
  }

  /** For settings that a folder can do without. Only one that imports the config hears of a fault. */
  get ifLoadable(): Attrs {
    try {
      return this.value;
    } catch {
      return {};
    }
  }

  /** What stands under `ENV['ember-cli-morgana']` and `ENV['ember-cli-mirage']`. */
  get settings(): Attrs {
    const config = this.ifLoadable as Record<string, Attrs | undefined>;
    return { ...config['ember-cli-mirage'], ...config['ember-cli-morgana'] };
  }

  private load(): Attrs {
    const { configFile, addons } = this.app;
    if (!existsSync(configFile)) return {};
    const own = this.run(configFile, {});
    const addonFiles = addons
      .map(({ root }) => path.join(root, 'config', 'environment.js'))
      .filter((file) => file !== configFile && existsSync(file));
    return addonFiles.reduce(
      (config, file) => withDefaults(config, this.runAddons(file, own)),
      own,
    );
  }

  private run(file: string, appConfig: Attrs): Attrs {
    const exported = loadScript(file, this.onRead);
    return typeof exported === 'function'
      ? exported(this.environment, appConfig)
      : (exported as Attrs);
  }

  /** An addon's file may need the running build. Its defaults are then left out. */
  private runAddons(file: string, appConfig: Attrs): Attrs {
    try {
      return this.run(file, appConfig) ?? {};
    } catch {
      return {};
    }
  }
}
