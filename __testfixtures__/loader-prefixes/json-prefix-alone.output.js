import { name } from './data.json';
export const load = (language) => [require('./data.json'), require('./locales/' + language + '.json')];
