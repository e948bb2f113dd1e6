import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { Project } from '../../lib/project/project.ts';
import { Folder } from '../support/project.mjs';

function commandsOf(files, where = '.') {
  const folder = new Folder({ '.git/HEAD': '', ...files });
  const project = new Project();
  return project.commands
    .of(project.manifestOf(folder.path(where)))
    .filter(({ isWrapper }) => !isWrapper)
    .map((command) => ({ ...command, line: command.words.join(' '), cwd: path.relative(folder.root, command.cwd) }));
}
const linesOf = (files, where) => commandsOf({ 'package.json': {}, ...files }, where).map(({ line }) => line);
const scripts = (entries) => ({ 'package.json': { scripts: entries } });

test('wrappers are taken off', () => {
  const cases = {
    'cross-env TZ=UTC c8 -r lcov --lines 90 mocha test': ['mocha test'],
    'c8 report': ['c8 report'],
    'dotenv -e .env -c -- npx --yes tsc -p .': ['tsc -p .'],
    'npx eslint -c old.js .': ['eslint -c old.js .'],
    'npx -c "tsc && vite"': ['tsc', 'vite'],
    'pnpm --workspace-concurrency 1 exec tsc': ['tsc'],
    'cross-env-shell A="b c" "tsc && vite"': ['tsc', 'vite'],
    'start-test "vite dev" http://localhost:3000 "cypress run"': ['vite dev', 'cypress run'],
    'yarn eslint build': ['eslint build'],
    'pnpm run --if-present x': ['pnpm run --if-present x'],
    'vp a': ['vp a'],
    'lerna exec --scope x -- tsc': ['tsc'],
    'find src -exec jshint {} +': ['jshint {} +'],
    'command -v tsc && command tsc': ['command -v tsc', 'tsc'],
    'glob -c "tsx --test" a.ts': ['tsx --test'],
    'yarn install': ['yarn install'],
    'npm exec -- vite build': ['vite build'],
    'bun run main.ts': ['bun run main.ts'],
    'bun test': ['bun test'],
    'concurrently -n a,b vite "tsc -w"': ['vite', 'tsc -w'],
    'nodemon -w src --exec ts-node src/main.ts': ['ts-node src/main.ts'],
    'nodemon main.js': ['nodemon main.js'],
    'tsup --onSuccess "node dist/a.js"': ['tsup --onSuccess node dist/a.js', 'node dist/a.js'],
    'doppler run -- sh -c "node a.js"': ['node a.js'],
    'node --expose-gc node_modules/jest/bin/jest.js a': ['node_modules/jest/bin/jest a'],
    'node -r ./node_modules/x/hook.js a.js': ['node -r ./node_modules/x/hook.js a.js'],
    './bin/cli.js a': ['node ./bin/cli.js a'],
  };
  for (const [line, expected] of Object.entries(cases)) assert.deepEqual(linesOf(scripts({ a: line })), expected, line);
});

test('a command keeps the packages that npx names', () => {
  const found = commandsOf(scripts({ a: 'npx eslint@9 . && npx -p @x/y@1 z && pnpm dlx knip && pnpm exec tsc' }));
  assert.deepEqual(
    found.map(({ program, packages }) => [program, packages]),
    [
      ['eslint', [{ name: 'eslint', range: '9' }]],
      ['z', [{ name: '@x/y', range: '1' }]],
      ['knip', [{ name: 'knip', range: '*' }]],
      ['tsc', undefined],
    ],
  );
});

test('a command is main if a script for build, dev, start or test leads to it', () => {
  const found = commandsOf({
    ...scripts({ build: 'run-s make:*', prebuild: 'one', 'make:a': 'sh a.sh', test: 'make', release: 'three' }),
    'a.sh': 'say() { two; }\nsay\nsh a.sh\n',
    Makefile: 'all:\n\tfour\n',
  });
  assert.deepEqual(
    found.map(({ line, isMain }) => `${line} ${isMain}`),
    ['one true', 'two true', 'make true', 'three false', 'four true'],
  );
  assert.equal(found[0].label, 'the "prebuild" script');
});

test('so is that of a script with another usual name for building or testing', () => {
  const mains = ['compile', 'bundle:js', 'watch', 'production', 'e2e', 'prepare', 'prepublishOnly'];
  const names = [...mains, 'release', 'deploy', 'lint', 'distribute'];
  const found = commandsOf(scripts(Object.fromEntries(names.map((name) => [name, `unknown ${name}`]))));
  assert.deepEqual(
    found.filter(({ isMain }) => isMain).map(({ words }) => words[1]),
    mains,
  );
});

test('arguments reach the script that is called, and a script that calls itself ends', () => {
  assert.deepEqual(linesOf(scripts({ a: 'tsc', b: 'npm run a -- --module amd', c: 'yarn c x' })), [
    'tsc',
    'tsc --module amd',
  ]);
});

test('a member gets the commands above it that run in it', () => {
  const files = {
    'package.json': { workspaces: ['a', 'b'], scripts: { build: 'npm run emit -w a', x: 'cd a && one', y: 'no' } },
    'a/package.json': { name: 'a', scripts: { emit: 'two' } },
    'b/package.json': { name: 'b', scripts: { emit: 'three' } },
    '.github/workflows/ci.yml':
      'jobs:\n  a:\n    defaults: { run: { working-directory: a } }\n    steps:\n      - run: four ${{ matrix.x }}\n      - { run: five, working-directory: b }\n',
  };
  const said = (where) => commandsOf(files, where).map(({ program, cwd, isMain }) => `${program} ${cwd} ${isMain}`);
  assert.deepEqual(said('a'), ['two a true', 'one a false', 'four a false']);
  assert.deepEqual(said('b'), ['three b false', 'five b false']);
});

test('a package below a root with no package.json gets the commands of that root', () => {
  assert.deepEqual(
    commandsOf({ 'app/package.json': {}, Makefile: 'a:\n\teslint app\n' }, 'app').map(({ line }) => line),
    ['eslint app'],
  );
});

test('commands are read from hooks, settings, Makefiles, Dockerfiles and Procfiles, with any line ending', () => {
  const cases = [
    ['.lintstagedrc', '{ "*.js": "npx eslint" }', ['eslint **/*.js']],
    ['.husky/pre-commit', 'npx tsc\n', ['tsc']],
    ['lefthook.yml', 'pre-commit:\n  commands:\n    a:\n      run: biome check\n', ['biome check']],
    ['nodemon.json', '{ "exec": "tsx a.ts" }', ['tsx a.ts']],
    ['Procfile', '# a: b\nweb: node a.js\n', ['node a.js']],
    ['Makefile', 'BIN := npx\nX = $(BIN) esbuild # fast\na: b\n\t@$(X) a.js \\\n\t  $(Y)\n', ['esbuild a.js $Y']],
    [
      'Dockerfile',
      'FROM node\nWORKDIR /app\nRUN --mount=type=cache a \\\n# why\n && b\nRUN <<EOF\nc\nEOF\nCMD ["node", "/app/a.js"]\n',
      ['a', 'b', 'c', 'node ./a.js'],
    ],
    ['Dockerfile', 'ENTRYPOINT ["tsx"]\nCMD ["a.ts"]\n', ['tsx', 'a.ts', 'tsx a.ts']],
  ];
  for (const [name, text, expected] of cases) {
    for (const saved of [text, `\uFEFF${text.replaceAll('\n', '\r\n')}`])
      assert.deepEqual(linesOf({ [name]: saved }), expected, name);
  }
});

test('malformed files give no commands', () => {
  const files = {
    'package.json': { scripts: { a: null, b: {} }, wireit: { b: { dependencies: 1 } } },
    '.github/workflows/a.yml': 'jobs: [',
    '.github/workflows/b.yml': 'jobs: { a: 1, b: { steps: [1, { run: 2 }] } }',
    'Dockerfile/a': '',
    Procfile: Buffer.from([0, 255, 1]),
  };
  assert.deepEqual(linesOf(files), []);
});

test('a command line is followed through package scripts', () => {
  const folder = new Folder(scripts({ test: 'npm run unit', pretest: 'tsc', unit: 'c8 ava', other: 'no' }));
  const found = new Project().commands.runBy('npm t && eslint .', folder.root);
  assert.deepEqual(
    found.filter(({ isWrapper }) => !isWrapper).map(({ program }) => program),
    ['eslint', 'tsc', 'ava'],
  );
});
