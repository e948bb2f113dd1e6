import sheet from 'css!./a.css';
import unused from 'css-loader!./styles/base';
import exact from 'css-loader?exportType=css-style-sheet!./a.css';
const required = require('css-loader!./a.css').default;
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
root.adoptedStyleSheets.push(required);
export default exact;
