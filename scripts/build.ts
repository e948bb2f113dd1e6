// Bundles the package into dist/. It prints nothing, since pre-commit takes the output of `npm pack` for a file name.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { transforms } from '../transforms';
import { writeDeclarations } from './declarations';
import { noticesFor } from './notices';

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  outExtension: { '.js': '.cjs' },
  logLevel: 'warning',
};

const libraries = new Map<string, string>();

/** Each library gets a file of its own, so that one that is not needed is not even read. */
const splitLibraries: Plugin = {
  name: 'split-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: /^[@\w]/ }, ({ path, kind }) => {
      if (kind === 'entry-point' || isBuiltin(path)) return undefined;
      const name = path.replace('@', '').replaceAll('/', '-');
      libraries.set(name, path);
      return { path: `./vendor/${name}.cjs`, external: true };
    });
  },
};

/** Gives the files that went into the bundle. */
async function bundleLibrary([name, path]: [string, string]): Promise<string[]> {
  const { metafile } = await build({
    ...COMMON,
    stdin: { contents: `module.exports = require('${path}');`, resolveDir: '.' },
    outfile: `dist/vendor/${name}.cjs`,
    // Its CommonJS build hides its own requires from bundlers.
    alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
    minify: true,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** The public entries are thin, and name all that the package exports. */
function writeEntries(): void {
  const header = "'use strict';\n";
  writeFileSync('dist/index.cjs', `${header}exports.migrate = require('./core.cjs').migrate;\n`);
  mkdirSync('dist/transforms');
  for (const name of ['all', ...transforms.map((transform) => transform.name)]) {
    const chosen = name === 'all' ? 'transforms' : `transforms.filter(({ name }) => name === '${name}')`;
    const body = `const { forJscodeshift, transforms } = require('../core.cjs');\nmodule.exports = forJscodeshift(${chosen});\n`;
    writeFileSync(`dist/transforms/${name}.cjs`, header + body);
  }
}

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const own = { ...COMMON, plugins: [splitLibraries] };
  await build({ ...own, entryPoints: ['bin/cli.ts', 'bin/command.ts', 'bin/large-file-worker.ts'], outdir: 'dist' });
  const core = "export * from './transforms'; export * from './lib/engine/jscodeshift';";
  await build({ ...own, stdin: { contents: core, resolveDir: '.' }, outfile: 'dist/core.cjs' });
  const inputs = await Promise.all([...libraries].map(bundleLibrary));
  writeEntries();
  writeDeclarations();
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', noticesFor(inputs.flat()));
  chmodSync('dist/cli.cjs', 0o755);
  execFileSync(process.execPath, [...process.execArgv, 'scripts/save-code-cache.ts'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
