import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { NODE_22 } from './hosts.mjs';

export const ROOT = path.join(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'dist/cli.cjs');

export const OLD = "import data from './data.json' assert { type: 'json' };\n";
export const NEW = "import data from './data.json' with { type: 'json' };\n";
export const NAMED = "import { name } from './data.json';\nconsole.log(name);\n";
export const CREATE_REQUIRE =
  "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'import-attributes-test-')));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

// Tests must not see the git or npm of whatever runs them, such as a hook.
const ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(?:GIT_|NODE_TEST|NO_COLOR|npm_(?:package|lifecycle|config_local))/.test(name),
    ),
  ),
  GIT_CONFIG_GLOBAL: os.devNull,
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** A temporary folder. An object among the files is written as JSON. */
export class Folder {
  root = fs.mkdtempSync(path.join(scratch, 'p'));

  constructor(files = {}) {
    this.write(files);
  }

  path(name) {
    return path.join(this.root, name);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      fs.writeFileSync(this.path(name), isRaw ? content : JSON.stringify(content));
    }
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  run(program, args, { cwd = '.', env, ...options } = {}) {
    const result = spawnSync(program, args, {
      cwd: this.path(cwd),
      env: { ...ENV, ...env },
      encoding: 'utf8',
      maxBuffer: Infinity,
      ...options,
    });
    assert.ifError(result.error);
    return { ...result, output: `${result.stdout}${result.stderr}` };
  }

  /** Gives the standard output of a command that has to succeed. */
  succeed(program, args, options) {
    const { status, stdout, output } = this.run(program, args, options);
    assert.equal(status, 0, output);
    return stdout;
  }

  git(...args) {
    return this.succeed('git', args);
  }

  cli(args = [], options) {
    const result = this.run(process.execPath, [CLI, ...args], options);
    assert.doesNotMatch(result.output, /^\s+at .*:\d+:\d+\)?$/m, 'printed a stack trace');
    return result;
  }

  report(args = [], options) {
    return JSON.parse(this.cli(['--reporter', 'json', ...args], options).stdout);
  }

  /** "severity fix" for each finding of a check. */
  verdicts(args = []) {
    const { status, stdout, output } = this.cli(['--reporter', 'json', '--check', ...args]);
    assert.notEqual(status, 2, output);
    return JSON.parse(stdout).files.flatMap(({ findings }) =>
      findings.map(({ severity, fix }) => `${severity} ${fix}`),
    );
  }

  prints(file = 'main.js', node = NODE_22) {
    return this.succeed(node, ['--no-warnings', file]).trim();
  }
}

/** An ES module package with the data files that the fixtures use. */
export function project(files = {}) {
  const folder = new Folder();
  fs.cpSync(path.join(ROOT, '__testfixtures__/project'), folder.root, { recursive: true });
  return folder.write(files);
}

export function repository(files) {
  const folder = project(files);
  folder.git('init', '--quiet');
  return folder;
}

/** A git repository that holds this project as it is now, committed or not. */
export function snapshotOfThisRepository() {
  const copy = new Folder();
  const names = copy.git('-C', ROOT, 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const name of names.filter((each) => each !== '' && fs.existsSync(path.join(ROOT, each)))) {
    fs.cpSync(path.join(ROOT, name), copy.path(name));
  }
  copy.git('init', '--quiet');
  copy.git('add', '--all');
  copy.git('commit', '--quiet', '--message', 'Snapshot');
  return copy;
}

/** The files of a package that declares a tool, and has that version installed. */
export function withTool(name, version, manifest = {}) {
  return {
    'package.json': {
      type: 'module',
      ...manifest,
      devDependencies: { [name]: `^${version}`, ...manifest.devDependencies },
    },
    [`node_modules/${name}/package.json`]: { name, version },
  };
}

/** An ES module package whose scripts tsx loads, so that an import of JSON works there with no attribute. */
export const workingProject = (files) => project({ ...withTool('tsx', '4.20.0'), ...files });

/** Links the built package in, so that a report names it as an installed command. */
export function installThisPackage(folder) {
  fs.mkdirSync(folder.path('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(ROOT, folder.path('node_modules/import-attributes-codemod'), 'junction');
  return folder;
}
