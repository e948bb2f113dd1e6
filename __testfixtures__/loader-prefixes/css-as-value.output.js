import sheet from './a.css' with { type: 'css' };
import text from './a.css' with { type: 'css' };
import handed from './styles/base.css' with { type: 'css' };
style.textContent = Array.from(sheet.cssRules, (rule) => rule.cssText).join('\n') + `${Array.from(sheet.cssRules, (rule) => rule.cssText).join('\n')}`;
console.log(Array.from(text.cssRules, (rule) => rule.cssText).join('\n').length);
export default handed;
