import { createServer } from 'node:http';
import config from './config.json' assert { type: 'json' };
import { version } from '../package.json';

export class Site {
  #pages = new Map();

  add(path, render = () => '') {
    this.#pages.set(path, render);
    return this;
  }

  async respond({ url }, response) {
    try {
      const body = (await this.#pages.get(url)?.()) ?? `${config.title} ${version}`;
      response.end(body);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      response.writeHead(500).end(error.message.replace(/\s+/g, ' '));
    }
  }
}

export function start(site) {
  return createServer((...args) => site.respond(...args)).listen(config.port);
}
