import { name } from './data.json';
export declare const title: typeof name;
