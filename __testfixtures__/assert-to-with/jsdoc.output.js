/** @import { A } from 'pkg' with { 'resolution-mode': 'require' } */
/**
 * @import { B } from 'pkg'
 *   with { 'resolution-mode': 'require' }
 * @type {import('pkg', { with: { 'resolution-mode': 'import' } }).C}
 * @example
 * import data from './data.json' assert { type: 'json' };
 */
export let c;
