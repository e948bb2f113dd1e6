// Projects and commands for --verify.
import fs from 'node:fs';
import path from 'node:path';
import { CREATE_REQUIRE, OLD, ROOT } from './project.mjs';

export const WORKING = `${CREATE_REQUIRE}const data = require('./data.json');\nconsole.log(data.name);\n`;
export const many = (length) => Object.fromEntries(Array.from({ length }, (_, n) => [`f${n + 100}.js`, OLD]));
export const unchanged = (folder, files) => Object.keys(files).filter((name) => folder.read(name) === files[name]);
/** Fails, and names nothing, once the file is migrated. */
export const keeps = (name) => `grep -q assert ${name}`;

export function verified(folder, command, args = [], options) {
  const { status, stdout, stderr } = folder.cli(['--verify', command, '--reporter', 'json', ...args], options);
  const report = JSON.parse(stdout);
  return { status, stderr, report, ...report.verify, outcomes: report.verify.runs.map(({ passed }) => passed) };
}

export function withCommand(folder, name, target) {
  fs.mkdirSync(folder.path('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(path.join(ROOT, 'node_modules', target), folder.path(`node_modules/.bin/${name}`));
  return folder;
}
