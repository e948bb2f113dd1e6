import all from './data.json' with { type: 'json' };

const { name } = all;
const { version /* of the data */ } = all;

console.log(all.class, name, version);
