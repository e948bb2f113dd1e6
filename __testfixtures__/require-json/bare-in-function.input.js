import http from 'node:http';

const server = http.createServer();
export const title = () => ({ ...require('./data.json') }).name;
