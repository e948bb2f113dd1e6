import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { programFor, requireHost } from './hosts.mjs';

const TYPES = {
  '.js': 'text/javascript',
  '.cjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.html': 'text/html',
};
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Gives a function that opens a page and returns its `window.result`, or nothing if there is no Chromium. */
export async function browserFor(test) {
  const executablePath = programFor(test, 'chromium');
  if (!executablePath) return undefined;
  const browser = await requireHost('playwright-core').chromium.launch({ executablePath, args: QUIET });
  test.after(() => browser.close());
  return async (url) => {
    const page = await browser.newPage();
    const failure = new Promise((resolve) => page.on('pageerror', (error) => resolve(`failed: ${error.message}`)));
    await page.goto(url);
    return Promise.race([failure, page.waitForFunction('window.result').then((handle) => handle.jsonValue(), String)]);
  };
}

export async function serve(test, project) {
  const server = http.createServer(({ url }, response) => {
    if (!fs.existsSync(project.path(url))) return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': TYPES[path.extname(url)], 'cache-control': 'no-store' })
      .end(project.read(url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  test.after(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}
