import data from './data.json' with { type: 'json' };
import "./data.json" with { type: "json" }
import { default as again } from './data.json' with { type: 'json' } /* why */;
import * as ns from './data.json' with { type: 'json' };
import {} from './data.json' with { type: 'json' };
import empty from './data.json' with { type: 'json' };
export { default } from './data.json' with { type: 'json' };
console.log(ns.default);
