import data from './data.json' with { type: 'json' };

export const { version: VERSION, name } = data;
const { class: kind, 'a-b': aB, nested, list } = data;
export { data as all, kind, aB as 'a-b', nested as default, list as console };

console.log('loaded');
