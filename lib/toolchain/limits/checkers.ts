import { oldEcmaVersion } from '../configs/eslint';
import { ADDED, ALL, type Limit } from '../limit';

const CANNOT_PARSE = 'cannot parse `with`';
const NEWER_ESLINT = 'upgrade ESLint to 9.14 or later';
const FORMATTERS = ['prettier', '@biomejs/biome', 'dprint', 'oxfmt'];

/** Under another parser, ESLint has the limits of TypeScript or Babel. */
export const CHECKER_LIMITS: readonly Limit[] = [
  {
    title: "ESLint's own parser",
    tool: 'eslint',
    versions: '<9.6',
    problem: CANNOT_PARSE,
    remedy: NEWER_ESLINT,
    blocks: ALL,
  },
  {
    title: "ESLint's own parser, with acorn before 8.14",
    tool: 'eslint',
    versions: '>=9.6 <9.14',
    unless: { route: ['espree', 'acorn'], versions: '>=8.14' },
    problem: CANNOT_PARSE,
    remedy: NEWER_ESLINT,
    blocks: ALL,
  },
  {
    title: "ESLint's own parser, with `ecmaVersion` before 2025",
    tool: 'eslint',
    versions: '>=9.6',
    when: oldEcmaVersion,
    problem: 'cannot parse `with` under …',
    remedy: "set `ecmaVersion` to 2025 or 'latest'",
    blocks: ALL,
  },
  {
    title: 'eslint-config-next',
    tool: 'eslint-config-next',
    versions: '<14',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Next.js and eslint-config-next to 14 or later',
    blocks: ALL,
  },
  {
    title: 'babel-eslint',
    tool: 'babel-eslint',
    problem: CANNOT_PARSE,
    remedy: 'replace it with @babel/eslint-parser',
    blocks: ALL,
  },
  {
    title: 'Prettier',
    tool: 'prettier',
    versions: '<3',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Prettier to 3.1.1 or later',
    blocks: ALL,
  },
  {
    title: 'Prettier, on TypeScript',
    tool: 'prettier',
    versions: '>=3 <3.1.1',
    when: ({ subject }) => subject.isTypeScript,
    problem: 'cannot parse `with` in TypeScript',
    remedy: 'upgrade Prettier to 3.1.1 or later',
    blocks: ALL,
  },
  {
    title: '@trivago/prettier-plugin-sort-imports',
    tool: '@trivago/prettier-plugin-sort-imports',
    versions: '<5.2',
    problem: CANNOT_PARSE,
    remedy: 'upgrade it to 5.2 or later',
    blocks: ALL,
  },
  {
    title: 'Flow',
    tool: 'flow-bin',
    versions: '<0.295',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Flow to 0.295 or later',
    blocks: ALL,
  },
  {
    title: 'Prettier, Biome, dprint, oxfmt',
    when: ({ subject }) => FORMATTERS.find((name) => subject.inventory.declares(name)),
    problem: '… may want the new lines wrapped',
    remedy: 'run it on the changed files',
    advises: ADDED,
  },
];
