import data from './data.json' with { type: 'json' };
import os from 'node:os';

const { name, version: v } = data;

console.log(name, v, typeof os);
