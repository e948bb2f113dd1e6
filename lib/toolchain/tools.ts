/**
 * - `bundler`: builds the source into what is shipped
 * - `transpiler`: turns each file into another
 * - `runner`: runs a file that Node could not
 * - `tester`: runs the tests, and the source that they import
 * - `compiler`: has the last word on a language
 * - `checker`: reads every file, and makes nothing
 */
export type Role = 'bundler' | 'transpiler' | 'runner' | 'tester' | 'compiler' | 'checker';

export interface ToolFacts {
  role: Role;
  /** The names of its config files, where they are not `<name>.config.*`. */
  config?: RegExp;
  /** Node loads its JavaScript config, which therefore does not pass through the tool. */
  hasPlainConfig?: boolean;
  /** The only languages that it reads. */
  only?: 'js' | 'ts' | 'svelte' | 'vue';
  /** It takes the scripts of HTML pages too. */
  readsPages?: boolean;
  /** It is known to take a second argument in `import()`. */
  takesOptions?: boolean;
  /** It offers the keys of JSON as named exports even under an attribute. */
  offersKeys?: boolean;
}

const WEBPACK: ToolFacts = { role: 'bundler', hasPlainConfig: true, takesOptions: true };

/** The tools that read source. Whatever else does so is found through the one of these that it carries. */
export const TOOLS: ReadonlyMap<string, ToolFacts> = new Map(
  Object.entries<ToolFacts>({
    webpack: { ...WEBPACK, config: /^webpack\..*[jt]s$/ },
    '@rspack/core': { ...WEBPACK, config: /^rspack\.config\./ },
    '@rslib/core': { role: 'bundler', config: /^rslib\.config\./, takesOptions: true },
    next: WEBPACK,
    'react-scripts': WEBPACK,
    '@vue/cli-service': { ...WEBPACK, config: /^vue\.config\./ },
    '@vercel/ncc': WEBPACK,
    esbuild: { ...WEBPACK, config: /^(?:esbuild|build)\b.*\.[cm]?[jt]s$/ },
    tsup: { role: 'bundler', takesOptions: true },
    wrangler: { role: 'bundler', takesOptions: true },
    rollup: {
      role: 'bundler',
      config: /^rollup\..*[jt]s$/,
      hasPlainConfig: true,
      takesOptions: true,
      offersKeys: true,
    },
    rolldown: { role: 'bundler', takesOptions: true, offersKeys: true },
    tsdown: { role: 'bundler', takesOptions: true },
    vite: { role: 'bundler', readsPages: true, offersKeys: true },
    astro: { role: 'bundler' },
    nuxt: { role: 'bundler' },
    '@sveltejs/kit': { role: 'bundler', config: /^vite\.config\./ },
    parcel: { role: 'bundler', config: /^\.parcelrc$/, readsPages: true },
    metro: { role: 'bundler', hasPlainConfig: true, offersKeys: true },
    expo: { role: 'bundler' },
    'react-native': { role: 'bundler', hasPlainConfig: true },
    '@babel/core': {
      role: 'transpiler',
      config: /^(?:\.babelrc|babel\.config\.)/,
      hasPlainConfig: true,
      offersKeys: true,
    },
    '@swc/core': { role: 'transpiler', config: /^\.swcrc$/ },
    '@swc/cli': { role: 'transpiler', config: /^\.swcrc$/ },
    tsx: { role: 'runner', offersKeys: true },
    'ts-node': { role: 'runner', only: 'ts' },
    jiti: { role: 'runner' },
    esm: { role: 'runner', only: 'js' },
    bun: { role: 'runner', takesOptions: true, offersKeys: true },
    jest: { role: 'tester', hasPlainConfig: true },
    'ts-jest': { role: 'tester', config: /^jest\.config\./, hasPlainConfig: true, only: 'ts' },
    vitest: { role: 'tester', config: /^vite(?:st)?\.config\./ },
    '@playwright/test': { role: 'tester', config: /^playwright\b.*\.config\./ },
    typescript: { role: 'compiler', config: /^tsconfig\.json$/ },
    svelte: { role: 'compiler', only: 'svelte' },
    vue: { role: 'compiler', only: 'vue' },
    eslint: { role: 'checker', config: /^(?:\.eslintrc|eslint\.config\.)/ },
    prettier: { role: 'checker', config: /^(?:\.prettierrc|prettier\.config\.)/ },
    '@trivago/prettier-plugin-sort-imports': { role: 'checker' },
    'flow-bin': { role: 'checker', config: /^\.flowconfig$/, only: 'js' },
  }),
);

export interface Cargo {
  carrier: string;
  versions?: string;
  tool: string;
  /** Its version where neither an install nor a lock file tells. */
  range?: string;
  /** Where that is not the carrier's own. */
  role?: Role;
}

/** What the known tools read source with. For each carrier and tool, the first row that fits counts. */
export const CARGO: readonly Cargo[] = [
  { carrier: 'vite', versions: '<5', tool: 'esbuild', range: '0.18', role: 'transpiler' },
  { carrier: 'vite', versions: '<8', tool: 'esbuild', role: 'transpiler' },
  { carrier: 'vite', versions: '<4', tool: 'rollup', range: '2' },
  { carrier: 'vite', versions: '<5', tool: 'rollup', range: '^3.27.1' },
  { carrier: 'vite', versions: '<8', tool: 'rollup' },
  { carrier: 'vite', versions: '>=8', tool: 'rolldown' },
  { carrier: 'tsup', versions: '<7.3', tool: 'esbuild', range: '0.18' },
  { carrier: 'tsup', tool: 'esbuild' },
  { carrier: 'tsdown', tool: 'rolldown' },
  { carrier: 'wrangler', versions: '<4', tool: 'esbuild', range: '0.17' },
  { carrier: 'wrangler', tool: 'esbuild' },
  { carrier: 'tsx', tool: 'esbuild' },
  { carrier: 'react-scripts', versions: '<5', tool: 'webpack', range: '4' },
  { carrier: 'react-scripts', tool: 'webpack' },
  { carrier: 'react-scripts', tool: '@babel/core', role: 'transpiler' },
  { carrier: '@vue/cli-service', versions: '<5', tool: 'webpack', range: '4' },
  { carrier: '@vue/cli-service', tool: 'webpack' },
  { carrier: '@rslib/core', tool: '@rspack/core' },
  { carrier: 'nuxt', versions: '<3', tool: 'webpack', range: '4' },
  { carrier: 'nuxt', versions: '>=3', tool: 'vite' },
  { carrier: 'astro', tool: 'vite' },
  { carrier: '@sveltejs/kit', tool: 'vite' },
  { carrier: 'vitest', tool: 'vite' },
  { carrier: 'expo', tool: 'metro' },
  { carrier: 'react-native', tool: 'metro' },
  { carrier: 'metro', tool: '@babel/core', role: 'transpiler' },
  { carrier: 'jest', tool: '@babel/core' },
];
