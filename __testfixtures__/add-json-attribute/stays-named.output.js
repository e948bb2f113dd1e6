import data, { name } from './data.json';
import * as ns from './data.json';
console.log(ns.name, (await import('./data.json')).name);
