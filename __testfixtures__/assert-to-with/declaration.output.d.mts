export { default as data } from './data.json' with { type: 'json' };
export const n: number;
