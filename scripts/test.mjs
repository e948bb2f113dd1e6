// Runs the test files of one folder. Neither Node 20 nor cmd.exe expands `*.test.mjs`.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';

const [folder, ...flags] = process.argv.slice(2);
const files = readdirSync(folder).flatMap((name) => (name.endsWith('.test.mjs') ? `${folder}/${name}` : []));
// By default Node leaves one core idle, which on two cores doubles the time.
flags.unshift(`--test-concurrency=${availableParallelism()}`);
const { status } = spawnSync(process.execPath, ['--import', 'tsx', '--test', ...flags, ...files], { stdio: 'inherit' });
process.exitCode = status ?? 1;
