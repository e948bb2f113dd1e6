import { name } from './data.json';
export default name;
