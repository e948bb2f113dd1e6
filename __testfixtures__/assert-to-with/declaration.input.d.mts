export { default as data } from './data.json' assert { type: 'json' };
export const n: number;
