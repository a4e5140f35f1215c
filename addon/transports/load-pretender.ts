// The only import of Pretender, so that each build can swap in a form that loads on its platform.
import Pretender from 'pretender';

export function loadPretender(): unknown {
  return Pretender;
}
