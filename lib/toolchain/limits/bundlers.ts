import { dropsWith, keepsOnlyAssert } from '../configs/esbuild';
import { lacksJsonPlugin, printsAssert, reprintsItsConfig } from '../configs/rollup';
import { ruleOnAssert } from '../configs/webpack';
import { ADDED_CSS, ADDED_STATIC, ALL, type Case, DYNAMIC, type Limit, REQUIRES, STATIC, SWAPS } from '../limit';
import { CARGO, TOOLS } from '../tools';

const CANNOT_PARSE = 'cannot parse `with`';
const LEAVE_CALLS = 'leave these calls, or use static imports';
const RAISE_TARGET = 'set `target` to node18.20, node20.10 or later';

/** A known wrapper is judged by what it carries, and a bundler with a row of its own is not in doubt. */
function isUnprovenWithOptions({ reader }: Case): boolean {
  const name = reader?.name ?? '';
  return !TOOLS.get(name)?.takesOptions && name !== 'parcel' && !CARGO.some(({ carrier }) => carrier === name);
}

export const BUNDLER_LIMITS: readonly Limit[] = [
  {
    title: 'webpack',
    tool: 'webpack',
    versions: '<5',
    problem: 'cannot parse import attributes',
    remedy: 'upgrade to webpack 5',
    blocks: ALL,
  },
  {
    title: 'webpack, with acorn-import-assertions before 1.9',
    tool: 'webpack',
    versions: '>=5 <5.84',
    unless: { route: ['acorn-import-assertions'], versions: '>=1.9' },
    problem: CANNOT_PARSE,
    remedy: 'upgrade webpack to 5.84 or later',
    blocks: ALL,
  },
  {
    title: 'A webpack or Rspack rule with `assert: {…}`',
    source: 'webpack config',
    when: ruleOnAssert,
    problem: 'the rule at … matches on `assert`, and would stop matching',
    remedy: 'give it a twin that matches on `with`',
    blocks: SWAPS,
  },
  {
    title: 'style-loader',
    source: 'webpack config',
    when: ({ subject }) => subject.inventory.declares('style-loader'),
    problem: "a style-loader rule would also match `type: 'css'`, and make the sheet undefined",
    remedy: "give that rule `with: { type: { not: 'css' } }`, turn on `experiments.css`, then use --unsafe",
    blocks: ADDED_CSS,
  },
  {
    title: 'Rspack',
    tool: '@rspack/core',
    versions: '<1',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Rspack to 1.0 or later',
    blocks: ALL,
  },
  {
    title: 'Rslib with `bundle: false`',
    tool: '@rslib/core',
    inBundle: true,
    when: ({ subject }) => /\bbundle: *false/.test(subject.inventory.setupOf('@rslib/core')),
    problem: 'turns the JSON into a script, and leaves the attribute on its import',
    remedy: 'leave these imports, or bundle',
    blocks: ALL,
  },
  {
    title: 'ncc',
    tool: '@vercel/ncc',
    versions: '<0.38.2',
    problem: CANNOT_PARSE,
    remedy: 'upgrade ncc to 0.38.2 or later',
    blocks: STATIC,
  },
  {
    title: 'Next.js',
    tool: 'next',
    versions: '<13.5.11',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Next.js to 13.5.11 or later',
    blocks: ALL,
  },
  {
    title: 'esbuild',
    tool: 'esbuild',
    versions: '<0.19.7',
    problem: 'does not support `with`',
    remedy: 'upgrade esbuild to 0.19.7 or later',
    blocks: ALL,
  },
  {
    title: 'esbuild or tsup, for a Node before 18.20 or 20.10',
    tool: 'esbuild',
    when: keepsOnlyAssert,
    problem: 'keeps `assert` on an import that it does not bundle, but drops `with`, for target …',
    remedy: RAISE_TARGET,
    blocks: { ...SWAPS, form: 'static' },
  },
  {
    title: 'esbuild or tsup, for such a Node or `es20…`',
    tool: 'esbuild',
    when: dropsWith,
    problem: 'drops `with` from an import that it does not bundle, for target …',
    remedy: RAISE_TARGET,
    blocks: REQUIRES,
    advises: STATIC,
  },
  {
    title: 'Rollup',
    tool: 'rollup',
    versions: '<3.22.1',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Rollup to 3.22.1 or later',
    blocks: ALL,
  },
  {
    title: 'Rollup with no JSON plugin',
    tool: 'rollup',
    inBundle: true,
    when: lacksJsonPlugin,
    problem: 'cannot import JSON without a plugin',
    remedy: 'add @rollup/plugin-json',
    blocks: REQUIRES,
  },
  {
    title: 'Rollup, on its TypeScript config',
    tool: 'rollup',
    versions: '>=3 <5',
    when: reprintsItsConfig,
    problem: 'prints its config again with `assert`',
    remedy: 'run Rollup 4 with `--configImportAttributesKey with`',
    blocks: ADDED_STATIC,
    advises: SWAPS,
  },
  {
    title: 'Rollup',
    tool: 'rollup',
    versions: '>=3.22.1 <4.15',
    inBundle: true,
    when: printsAssert,
    problem: 'prints `assert` again on external imports',
    remedy: "upgrade Rollup to 4.15 or later, and set `output.importAttributesKey: 'with'`",
    advises: STATIC,
  },
  {
    title: 'Rollup',
    tool: 'rollup',
    versions: '>=4.15 <5',
    inBundle: true,
    when: printsAssert,
    problem: 'prints `assert` again on external imports',
    remedy: "set `output.importAttributesKey: 'with'`",
    advises: STATIC,
  },
  {
    title: 'Vite, and so Astro, Nuxt and SvelteKit',
    tool: 'vite',
    inBundle: true,
    problem: 'fails on `with` in `import()` in its dev server',
    remedy: LEAVE_CALLS,
    blocks: DYNAMIC,
  },
  {
    title: 'Metro, and so Expo and React Native',
    tool: 'metro',
    problem: 'refuses a second argument in `import()`',
    remedy: LEAVE_CALLS,
    blocks: DYNAMIC,
  },
  {
    title: 'Parcel',
    tool: 'parcel',
    versions: '<2.12',
    problem: CANNOT_PARSE,
    remedy: 'upgrade Parcel to 2.12 or later',
    blocks: STATIC,
  },
  {
    title: 'Parcel',
    tool: 'parcel',
    problem: 'gives `import()` of JSON no `default`',
    remedy: LEAVE_CALLS,
    blocks: DYNAMIC,
  },
  {
    title: 'Any other bundler',
    tool: '*',
    inBundle: true,
    when: isUnprovenWithOptions,
    problem: 'is not known to take a second argument in `import()`',
    remedy: 'try --unsafe with --verify',
    blocks: DYNAMIC,
    isMild: true,
  },
];
