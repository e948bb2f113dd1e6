import { isBabelInUse, keepsAssertLegal, lacksSyntaxPlugin } from '../configs/babel';
import { checksAsCommonJs, ignoresIsolatedModules } from '../configs/ts-jest';
import { overridesToCommonJs, usesSwc } from '../configs/ts-node';
import { ADDED, ADDED_STATIC, ALL, type Limit, REQUIRES, STATIC, SWAPS } from '../limit';

const AS_COMMONJS = 'compiles to CommonJS, where TypeScript rejects import attributes';

export const TRANSPILER_LIMITS: readonly Limit[] = [
  {
    title: 'Babel',
    tool: '@babel/core',
    versions: '<7.22',
    when: isBabelInUse,
    problem: 'cannot parse `with`',
    remedy: 'upgrade @babel/core to 7.26 or later',
    blocks: ALL,
  },
  // Where `assert` parses, a plugin is at work that takes `with` too.
  {
    title: 'Babel, with no syntax plugin or `shippedProposals`',
    tool: '@babel/core',
    versions: '>=7.22 <7.26',
    when: lacksSyntaxPlugin,
    problem: 'cannot parse `with` as it is set up',
    remedy: 'upgrade @babel/core to 7.26 or later',
    blocks: ADDED,
  },
  {
    title: "Babel's import-assertions plugin",
    when: keepsAssertLegal,
    problem: "Babel's import-assertions plugin keeps `assert` legal",
    remedy: 'replace it with @babel/plugin-syntax-import-attributes, or drop it on Babel 7.26 or later',
    advises: SWAPS,
  },
  {
    title: 'SWC',
    tool: '@swc/core',
    versions: '<1.3.83',
    problem: 'cannot parse `with`',
    remedy: 'upgrade @swc/core to 1.3.83 or later',
    blocks: STATIC,
  },
  {
    title: '@swc/cli',
    tool: '@swc/cli',
    when: ({ subject }) => !/keepImportA[a-z]+"\s*:\s*true|"commonjs"/.test(subject.inventory.setupOf('@swc/cli')),
    problem: 'drops import attributes from its output',
    remedy: 'set `jsc.experimental.keepImportAttributes` in .swcrc',
    blocks: REQUIRES,
    advises: STATIC,
  },
  {
    title: 'ts-jest',
    tool: 'ts-jest',
    when: checksAsCommonJs,
    problem: AS_COMMONJS,
    remedy: "set `isolatedModules` in the tsconfig with ts-jest 29.4 or later, or set ts-jest's `useESM`",
    blocks: ADDED,
  },
  {
    title: "ts-jest, with the tsconfig's `isolatedModules`",
    tool: 'ts-jest',
    versions: '<29.4',
    when: ignoresIsolatedModules,
    problem: AS_COMMONJS,
    remedy: 'upgrade ts-jest to 29.4 or later',
    blocks: ADDED,
  },
  {
    title: 'ts-node, with its own `module` of commonjs',
    tool: 'ts-node',
    when: ({ subject }) => overridesToCommonJs(subject),
    problem: AS_COMMONJS,
    remedy: 'run these files with tsx',
    blocks: ADDED,
  },
  {
    title: 'ts-node with `swc`',
    tool: 'ts-node',
    when: usesSwc,
    problem: 'prints `assert` again under `swc`',
    remedy: 'turn `swc` off',
    blocks: ADDED_STATIC,
    advises: SWAPS,
  },
  {
    title: "Playwright's runner",
    tool: '@playwright/test',
    versions: '<1.48',
    problem: 'cannot parse `with`',
    remedy: 'upgrade Playwright to 1.49 or later',
    blocks: ALL,
  },
  {
    title: "Playwright's runner, on JavaScript",
    tool: '@playwright/test',
    versions: '>=1.48 <1.49',
    when: ({ subject }) => !subject.isTypeScript,
    problem: 'cannot parse `with` in JavaScript',
    remedy: 'upgrade Playwright to 1.49 or later',
    blocks: ALL,
  },
  {
    title: 'The `esm` loader',
    tool: 'esm',
    problem: 'cannot parse import attributes',
    remedy: "replace it with Node's own ES modules",
    blocks: ALL,
  },
];
