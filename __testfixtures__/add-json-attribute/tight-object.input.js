import data from './data.json';

console.log(data.name, {depth: 1});
