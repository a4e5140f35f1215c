import { htmlSafe } from '@ember/template';
import Component from '@glimmer/component';

const PATTERNS = ['sun', 'rings', 'stripes', 'dots', 'rays'];

/** A record sleeve drawn from the band's name, so that the demo needs no images. */
export default class CoverArt extends Component {
  get hash() {
    return [...(this.args.name ?? '')].reduce((sum, c) => (sum * 31 + c.codePointAt(0)) % 9973, 7);
  }

  get pattern() {
    return PATTERNS[this.hash % PATTERNS.length];
  }

  get style() {
    // From teal through violet to red: darkened yellows and greens turn muddy.
    return htmlSafe(`--hue: ${200 + (this.hash % 190)}`);
  }
}
