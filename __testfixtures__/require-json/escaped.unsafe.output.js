import a23b from './a%23b.json' with { type: 'json' };
console.log(a23b.n);
