// The other ways to run the tool, each in a throwaway clone, since a default run writes.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { measure } from './measure.mjs';
import { HERE, SCRATCH } from './setup.mjs';
import { milliseconds, printTable } from './table.mjs';

const OWN_MODULES = path.join(HERE, '../node_modules');
const STAGED = 'staged.mjs';

const git = (cwd, ...args) => execFileSync('git', args, { cwd, stdio: 'ignore' });

/** With one staged file that has a finding, so that every mode has to judge the tools. */
function cloneOf(root) {
  const clone = fs.mkdtempSync(path.join(SCRATCH, 'clone-'));
  git(clone, 'clone', root, '.');
  fs.writeFileSync(path.join(clone, STAGED), "export { default } from './package.json' assert { type: 'json' };\n");
  git(clone, 'add', '--force', STAGED);
  return clone;
}

/** The recommended rules of typescript-eslint, without type information, and those of the plugin if it is given. */
function eslint({ node }, cwd, plugin) {
  const config = path.join(cwd, plugin ? 'with-plugin.cjs' : 'without-plugin.cjs');
  const presets = [path.join(OWN_MODULES, 'typescript-eslint/dist/index.js'), plugin].filter(Boolean);
  const entries = presets.map((preset) => `require(${JSON.stringify(preset)}).configs.recommended`);
  fs.writeFileSync(config, `module.exports = [${entries.join(', ')}].flat();\n`);
  const command = [node.program, path.join(OWN_MODULES, 'eslint/bin/eslint.js'), '--config', config, '.'];
  return { command, cwd, statuses: [0, 1], finds: plugin ? [STAGED] : [] };
}

export function measureModes(setting, trees) {
  const { node, cli, before, rounds } = setting;
  const rows = trees.map(({ root, name }) => {
    console.error(`Measuring ${name}…`);
    const cwd = cloneOf(root);
    const reset = () => git(cwd, 'checkout', '--', '.');
    const cells = [[], ['--staged'], ['--doctor']].map((flags) => {
      const run = (entry) => ({ command: [node.program, entry, ...flags], cwd, statuses: [0, 1, 2], reset });
      const { ours, earlier } = measure({ ours: run(cli), ...(before && { earlier: run(before) }) }, rounds);
      return milliseconds(ours) + (earlier ? ` (${(ours.time / earlier.time).toFixed(2)})` : '');
    });
    reset();
    const plugin = path.join(path.dirname(cli), 'eslint.cjs');
    const { plain, ours } = measure({ plain: eslint(setting, cwd), ours: eslint(setting, cwd, plugin) }, rounds);
    return [name, ...cells, `${milliseconds(ours)} (${(ours.time / plain.time).toFixed(2)})`];
  });
  const heads = ['A default run', '--staged, one file', '--doctor', 'ESLint (÷ without the plugin)'];
  printTable([['Median (÷ the earlier release)', ...heads], ...rows]);
}
