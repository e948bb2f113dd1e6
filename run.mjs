// Runs the command from a clone, and first installs and builds what is missing or out of date. npm runs in the clone,
// so it does not matter which package manager the user's own project asks for.
import { execSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const inClone = (name) => fileURLToPath(new URL(name, import.meta.url));
const timeOf = (name) => statSync(inClone(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Standard output may be a patch, so npm writes to standard error.
const npm = (args) => execSync(`npm ${args}`, { cwd: inClone('.'), stdio: ['ignore', 2, 2] });

const sources = ['bin', 'lib', 'scripts', 'transforms'].flatMap((folder) =>
  readdirSync(inClone(folder), { recursive: true }).map((name) => `${folder}/${name}`),
);
// The build writes this file last.
const builtAt = timeOf('dist/THIRD-PARTY-LICENSES.txt');

if ([...sources, 'package-lock.json'].some((name) => timeOf(name) > builtAt)) {
  console.error('Building import-attributes-codemod. The next run will not need that.');
  try {
    if (timeOf('package-lock.json') > timeOf('node_modules/.package-lock.json'))
      npm('ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error');
    npm('run --silent build');
  } catch {
    console.error(`import-attributes-codemod: npm could not build it in ${inClone('.')}. Nothing was changed.`);
    process.exit(2);
  }
}
await import('./dist/cli.cjs');
