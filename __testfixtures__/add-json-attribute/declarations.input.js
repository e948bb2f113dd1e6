import data from './data.json';
import "./data.json"
import { default as again } from './data.json' /* why */;
import * as ns from './data.json';
import {} from './data.json';
import empty from './data.json' with {};
export { default } from './data.json';
console.log(ns.default);
