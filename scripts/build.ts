// Bundles the package into dist/. It prints nothing, since pre-commit takes the output of `npm pack` for a file name.
// `--readable` keeps the names of functions, for a profile.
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
  // V8 works out the character set of a `\p{…}` literal as the file loads. `new RegExp` waits until it is used.
  supported: { 'regexp-unicode-property-escapes': false },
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

function bundleOf(sources: string[], outfile: string): BuildOptions {
  const contents = sources.map((source) => `export * from './${source}';`).join('\n');
  return { ...COMMON, plugins: [splitLibraries], stdin: { contents, resolveDir: '.' }, outfile };
}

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
  writeFileSync(
    'dist/eslint.cjs',
    `${header}const { forEslint, transforms } = require('./core.cjs');\nmodule.exports = forEslint(transforms);\n`,
  );
  mkdirSync('dist/transforms');
  for (const name of ['all', ...transforms.map((transform) => transform.name)]) {
    const chosen = name === 'all' ? 'transforms' : `transforms.filter(({ name }) => name === '${name}')`;
    const body = `const { forJscodeshift, transforms } = require('../core.cjs');\nmodule.exports = forJscodeshift(${chosen});\n`;
    writeFileSync(`dist/transforms/${name}.cjs`, header + body);
  }
}

async function main(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  // Each start reads the command's whole text. The library stays readable, for its callers' stack traces.
  const minify = !process.argv.includes('--readable');
  await build({ ...bundleOf(['transforms', 'lib/cli/main'], 'dist/command.cjs'), minify });
  await build({ ...COMMON, entryPoints: ['bin/cli.ts'], outdir: 'dist' });
  await build(bundleOf(['transforms', 'lib/engine/jscodeshift', 'lib/engine/eslint'], 'dist/core.cjs'));
  const inputs = await Promise.all([...libraries].map(bundleLibrary));
  writeEntries();
  writeDeclarations();
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', noticesFor(inputs.flat()));
  chmodSync('dist/cli.cjs', 0o755);
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
