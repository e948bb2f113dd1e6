import type { A } from 'pkg' assert { 'resolution-mode': 'require' };
export type B = import('pkg', { assert: { 'resolution-mode': 'import' } }).B | A;
const options = { assert: { type: 'json' } } as const;
export const data = await import('./data.json', options);
