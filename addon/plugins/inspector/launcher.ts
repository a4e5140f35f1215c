import { button, setText } from './dom';
import type { Session, View } from './view';

const LABEL = 'Open the Morgana inspector';

/** What makes the app behave otherwise than its code says, in a few words each. */
function remarksOn({ host, steering }: Session): string[] {
  const { failing, slow } = steering.counts;
  const remarks = [];
  if (failing > 0) remarks.push(`${failing} failing`);
  if (slow > 0) remarks.push(`${slow} slow`);
  if (host.persister?.hidesSeeds()) remarks.push('seeds changed');
  return remarks;
}

/** The button that stands for the closed panel. */
export function createLauncher(session: Session, open: () => void): View {
  const element = button('M', open, {
    class: 'launcher',
    'aria-label': LABEL,
    'aria-haspopup': 'dialog',
  });

  function refresh(): void {
    const remarks = remarksOn(session).join(', ');
    setText(element, remarks ? `M · ${remarks}` : 'M');
    element.title = remarks ? `${LABEL}: ${remarks}` : LABEL;
    element.classList.toggle('remarks', remarks !== '');
  }

  return { element, refresh };
}
