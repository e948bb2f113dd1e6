import data from './data.json' with { type: 'json' };
import './data.json' with {type: 'json'};
import sheet from './a.css' with { type: 'css' };
import { random } from './m.js' with { type: 'macro' };
export { default as a } from './data.json' with { type: 'json' };
export * as ns from './data.json' with { type: 'json' };
export * from './m.js' with {};
import b from"./data.json"with{type:"json"}
import c from './data.json' /* assert */ with /* { */ {
  'type': 'json', // data
}
import d from './data.json'
  with { type: 'json' };
