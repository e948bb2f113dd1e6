/** @import { A } from 'pkg' assert { 'resolution-mode': 'require' } */
/**
 * @import { B } from 'pkg'
 *   assert { 'resolution-mode': 'require' }
 * @type {import('pkg', { assert: { 'resolution-mode': 'import' } }).C}
 * @example
 * import data from './data.json' assert { type: 'json' };
 */
export let c;
