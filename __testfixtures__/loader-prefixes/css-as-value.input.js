import sheet from 'css!./a.css';
import text from 'to-string-loader!css-loader!./a.css';
import handed from 'css!./styles/base.css';
style.textContent = sheet.toString() + `${sheet}`;
console.log(text.length);
export default handed;
