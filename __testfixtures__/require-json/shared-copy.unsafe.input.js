import fs from 'node:fs';
const data = JSON.parse(fs.readFileSync(new URL('./data.json', import.meta.url)));
data.list.sort();
export const conf = JSON.parse(fs.readFileSync(new URL('./conf/index.json', import.meta.url)));
const pkg = JSON.parse(fs.readFileSync(new URL('./package.json', import.meta.url)));
use(pkg);
