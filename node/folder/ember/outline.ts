import { AppImports } from '../app-imports';
import { addonFileFor } from '../locate';

const HOLDS_CLASSES = /[/\\](models?|mixins|serializers?|initializers)\b/;

/**
 * Loads an app's models, serializers and initializers for what they declare. The packages that their
 * methods use are left as placeholders, so that none of them can fail or slow the start.
 */
export class Outline extends AppImports {
  protected override importOutside(specifier: string, importer: string): unknown {
    const file =
      HOLDS_CLASSES.test(specifier) && addonFileFor(this.surroundings.app, specifier, importer);
    if (file) return this.load(file);
    const members = this.surroundings.standIns.fallbackFor(specifier);
    return this.placeholder(specifier, importer, { members: { ...members } });
  }

  protected override isTolerant(): boolean {
    return true;
  }
}
