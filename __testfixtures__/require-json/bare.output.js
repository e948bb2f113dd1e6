'use client';
import dataJson from './data.json' with { type: 'json' };
import './location.json' with { type: 'json' };
// What we export.
export const { name, nested: { n } } = dataJson;
let list = dataJson.list, w = 2;
let data = dataJson /* again */;
data = data.nested;
console.log(name, n, list, w, data);
