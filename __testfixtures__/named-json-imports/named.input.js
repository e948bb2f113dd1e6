import { name, version as v } from './data.json';
import os from 'node:os';

console.log(name, v, typeof os);
