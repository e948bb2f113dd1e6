// Runs one suite of tests. Further arguments are flags for Node's test runner.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const FOLDERS = readdirSync('test').filter((name) => name !== 'hosts');

/** The folders of each suite. */
const SUITES = {
  main: FOLDERS.filter((name) => name !== 'field'),
  field: ['field'],
  // What runs the built package, and so could differ on the newest Node.
  command: ['cli', 'doctor', 'field/command', 'report', 'transforms', 'verify'],
  // The others need a POSIX shell, git, links, file modes, or names that Windows forbids.
  portable: ['analysis', 'engine', 'formats', 'rewrite', 'tools', 'transforms', 'windows'],
};

const [suite, ...flags] = process.argv.slice(2);
if (!Object.hasOwn(SUITES, suite)) throw new Error(`name one of these suites: ${Object.keys(SUITES).join(', ')}`);
// Neither Node 20 nor cmd.exe expands `*.test.mjs`.
const files = SUITES[suite].flatMap((folder) =>
  readdirSync(join('test', folder), { recursive: true })
    .filter((name) => name.endsWith('.test.mjs'))
    .map((name) => join('test', folder, name)),
);
// By default Node leaves one core idle, which on two cores doubles the time.
flags.unshift(`--test-concurrency=${availableParallelism()}`);
// Only field tests install anything, and extra certificates can double the time that each Node takes to start.
const env = suite === 'field' ? process.env : { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const { status } = spawnSync(process.execPath, ['--import', 'tsx', '--test', ...flags, ...files], {
  stdio: 'inherit',
  env,
});
process.exitCode = status ?? 1;
