export { name } from './data.json';
