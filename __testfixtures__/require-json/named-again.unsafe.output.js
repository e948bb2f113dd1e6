import fs from 'node:fs';
import data from './data.json' with { type: 'json' };
import locationJson from './location.json' with { type: 'json' };
const file = new URL('./data.json', import.meta.url);
fs.writeFileSync(file, '{}');
fs.writeFileSync('location.json', '{}');
console.log(data.name, locationJson.greeting);
