import aSheet from './a.css' with { type: 'css' };
import baseSheet from './styles/base.css' with { type: 'css' };
import os from 'node:os';

document.adoptedStyleSheets.push(aSheet);
document.adoptedStyleSheets.push(baseSheet);

export function theme() {
  import('./styles/base.css', { with: { type: 'css' } }).then((css) => void document.adoptedStyleSheets.push(css.default));
}
