import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export const HOST_MODULES = path.join(import.meta.dirname, '../hosts/node_modules');
export const requireHost = createRequire(path.join(HOST_MODULES, '../package.json'));
export const NODE_22 = path.join(HOST_MODULES, `node22-${process.platform}-${process.arch}/bin/node`);

/** The oldest Node that the tests have: it still takes `assert`. Nothing if they run on a newer one. */
export const NODE_20 = process.versions.node.startsWith('20.') ? process.execPath : undefined;

/** A program on PATH. Without it the test is skipped, or under CI fails. */
export function programFor(test, name) {
  const found = process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file));
  assert.ok(found || process.env.CI !== 'true', `${name} is not on PATH, and CI must not skip this test`);
  if (!found) test.skip(`${name} is not on PATH`);
  return found;
}

/** Builds `main.js` into `out/main.cjs`, with the real loaders under their short names too. Gives the errors. */
export function webpackBuild(project, { name = 'webpack', ...config } = {}) {
  const alias = { json: 'json-loader', css: 'css-loader', style: 'style-loader', raw: 'raw-loader' };
  const options = {
    context: project.root,
    entry: './main.js',
    mode: 'none',
    output: { path: project.path('out'), filename: 'main.cjs', chunkFilename: '[id].cjs', hashFunction: 'sha256' },
    resolveLoader: { modules: [HOST_MODULES], alias },
    ...config,
  };
  return new Promise((resolve, reject) => {
    requireHost(name)(options, (error, stats) =>
      error ? reject(error) : resolve(stats.compilation.errors.map(String)),
    );
  });
}
