// Shows the patch for example/. Status 1 means that there is one, which here is success.
import { spawnSync } from 'node:child_process';

const { status } = spawnSync(process.execPath, ['dist/cli.cjs', '--diff', 'example'], { stdio: 'inherit' });
process.exitCode = status === 1 ? 0 : 1;
