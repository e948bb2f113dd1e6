// Builds the package when npm installs it from git. It prints nothing, since pre-commit takes the output of `npm pack`
// for a file name.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const quiet = { stdio: ['ignore', 'ignore', 'inherit'] };

// The npm that prepares a clone inherits `--global` or `--omit=dev`, and then installs no build tools.
if (!existsSync('node_modules/tsx')) {
  execSync(
    'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-global --location=project --prefix=.',
    quiet,
  );
}
execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], quiet);
