import type { A } from 'pkg' with { 'resolution-mode': 'require' };
export type B = import('pkg', { with: { 'resolution-mode': 'import' } }).B | A;
const options = { with: { type: 'json' } } as const;
export const data = await import('./data.json', options);
