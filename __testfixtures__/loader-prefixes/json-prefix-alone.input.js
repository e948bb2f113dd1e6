import { name } from 'json!./data.json';
export const load = (language) => [require('json!./data.json'), require('json!./locales/' + language + '.json')];
