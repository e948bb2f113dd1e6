import sheet from './a.css' with { type: 'css' };
import unused from './styles/base.css' with { type: 'css' };
import exact from './a.css' with { type: 'css' };
import required from './a.css' with { type: 'css' };
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
root.adoptedStyleSheets.push(required);
export default exact;
