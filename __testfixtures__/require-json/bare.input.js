'use client';
// What we export.
export const { name, nested: { n } } = require('./data.json');
let list = require('./data.json').list, w = 2;
let data = require(/* again */ './data.json');
data = data.nested;
require('./location.json');
console.log(name, n, list, w, data);
