import a from 'json!./data.json';
import b from '!!json-loader!./data.json';
import c from '-!json-loader?x=1!./data';
import d from './data.json!';
import e from './data.json!json';
const f = require('json!./data.json!bust');
const { default: g } = await import(`json!./locales/${'en'}.json`);
console.log(a.name, b.name, c.name, d.name, e.name, f.name, g.hello);
