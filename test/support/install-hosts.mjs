// The hosts have a package of their own, so that Node 22 does not become the `node` of every npm script, and so that
// installing from git does not fetch them.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const folder = path.join(import.meta.dirname, '../hosts');
const stamp = path.join(folder, 'node_modules/.installed-from');
const lock = fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8');

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== lock) {
  execSync('npm ci --no-bin-links --ignore-scripts --legacy-peer-deps', { cwd: folder, stdio: 'inherit' });
  fs.writeFileSync(stamp, lock);
}
