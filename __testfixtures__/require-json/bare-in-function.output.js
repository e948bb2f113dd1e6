import http from 'node:http';
import data from './data.json' with { type: 'json' };

const server = http.createServer();
export const title = () => ({ ...data }).name;
