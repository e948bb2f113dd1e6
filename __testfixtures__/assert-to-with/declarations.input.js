import data from './data.json' assert { type: 'json' };
import './data.json' assert {type: 'json'};
import sheet from './a.css' assert { type: 'css' };
import { random } from './m.js' assert { type: 'macro' };
export { default as a } from './data.json' assert { type: 'json' };
export * as ns from './data.json' assert { type: 'json' };
export * from './m.js' assert {};
import b from"./data.json"assert{type:"json"}
import c from './data.json' /* assert */ assert /* { */ {
  'type': 'json', // data
}
import d from './data.json'
  assert { type: 'json' };
