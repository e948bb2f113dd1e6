// `npm run bench`: the installed package with --check, against its peers. docs/performance.md has the method.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { medians, peakMemory } from './measure.mjs';
import { buildTree } from './tree.mjs';

const here = import.meta.dirname;
const modules = path.join(here, 'packages/node_modules');
const work = fs.mkdtempSync(path.join(os.tmpdir(), 'import-attributes-bench-'));
process.on('exit', () => fs.rmSync(work, { recursive: true, force: true }));
const npm = (cwd, ...args) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, encoding: 'utf8' });

/** Peers are run by their native binaries, without the Node launchers that npm puts in front of them. */
function binaryOf(scope, name) {
  const folders = fs.readdirSync(path.join(modules, scope)).filter((folder) => folder.includes(process.platform));
  return path.join(modules, scope, folders[0], name);
}

console.log('Installing the peers and the package, and building the trees…');
npm(path.join(here, 'packages'), 'ci');
const tarball = npm(path.join(here, '..'), 'pack', '--pack-destination', work).trim().split('\n').at(-1);
npm(work, 'install', '--prefix', path.join(work, 'installed'), path.join(work, tarball));
const cli = path.join(work, 'installed/node_modules/import-attributes-codemod/dist/cli.cjs');
const small = buildTree(path.join(work, 'small'), modules);
const clean = buildTree(path.join(work, 'clean'), modules, { seeds: false });
const large = buildTree(path.join(work, 'large'), modules, { copies: 10 });

const node = (tree, ...args) => ({ command: [process.execPath, ...args], cwd: tree.root });
const ours = (tree) => ({ ...node(tree, cli, '--check'), finds: tree.seeded });
const peer = (...command) => ({ command, cwd: small.root, finds: small.seeded });

/** The JavaScript file of median size. */
function typical(files) {
  const sizeOf = (file) => fs.statSync(path.join(small.root, file)).size;
  const scripts = files.filter((file) => file.endsWith('.js')).sort((a, b) => sizeOf(a) - sizeOf(b));
  return scripts[scripts.length >> 1];
}

const tree = medians(
  {
    ours: ours(small),
    'ours, no finding': ours(clean),
    'ours, 50,000 files': ours(large),
    'Babel on the seeded files': node(small, path.join(here, 'parse-only.cjs'), ...small.seeded),
    'read only': node(small, path.join(here, 'read-only.cjs')),
    'deno lint': peer(
      binaryOf('@deno', 'deno'),
      'lint',
      '--compact',
      '--rules-tags=',
      '--rules-include=no-import-assertions',
    ),
    'ast-grep': peer(
      binaryOf('@ast-grep', 'ast-grep'),
      'scan',
      '--rule',
      path.join(here, 'ast-grep-rules.yml'),
      '--report-style',
      'short',
    ),
  },
  11,
);
const single = medians(
  {
    'node -e 0': node(small, '-e', '0'),
    'one file with a finding': {
      ...node(small, cli, '--check', typical(small.seeded)),
      finds: [typical(small.seeded)],
    },
    'one file without': node(small, cli, '--check', typical(small.clean)),
  },
  61,
);

const row = (what, value, target) =>
  `${what.padEnd(58)}${value.toFixed(2).padStart(8)}${String(target).padStart(8)}  ${value <= target ? 'met' : 'MISSED'}`;
console.log(`\nNode ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${os.type()}`);
console.log(
  `5,000 files, ${(small.bytes / 1e6).toFixed(1)} MB, ${small.seeded.length} with a finding, which each tool found\n`,
);
for (const [name, time] of Object.entries({ ...tree, ...single }))
  console.log(`${name.padEnd(28)}${time.toFixed(0).padStart(6)} ms`);
console.log(`${'peak memory, 5,000 files'.padEnd(28)}${peakMemory(ours(small)).toFixed(0).padStart(6)} MB`);
console.log(`\n${'measured'.padStart(66)}${'target'.padStart(8)}`);
console.log(
  row(
    '5,000 files ÷ the faster of deno lint and ast-grep',
    tree.ours / Math.min(tree['deno lint'], tree['ast-grep']),
    0.5,
  ),
);
console.log(row('5,000 files ÷ only reading them', tree.ours / tree['read only'], 3));
console.log(row('5,000 files with no finding ÷ only reading them', tree['ours, no finding'] / tree['read only'], 3));
console.log(row('one file with a finding ÷ node -e 0', single['one file with a finding'] / single['node -e 0'], 2.5));
console.log(row('one file without ÷ node -e 0', single['one file without'] / single['node -e 0'], 1.8));
console.log(row('50,000 files ÷ 5,000 files', tree['ours, 50,000 files'] / tree.ours, 11));
console.log(row('peak memory for 50,000 files, MB', peakMemory(ours(large)), 300));
