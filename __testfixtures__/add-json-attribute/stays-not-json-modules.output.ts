import type Data from './data.json';
import { type name } from './data.json';
import raw from './data.json?raw';
import text from './data.json' with { type: 'text' };
import './a.css';
export type Again = typeof import('./data.json') | typeof Data;
await import('./data.json', options);
