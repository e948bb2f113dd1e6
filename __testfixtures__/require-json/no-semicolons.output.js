import data from './data.json' with { type: 'json' }
console.log('first')
;
[data.name].forEach((name) => console.log(name))
