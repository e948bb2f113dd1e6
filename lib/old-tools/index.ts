import { closureOf } from '../collections';
import { angular } from './angular';
import { astro } from './astro';
import { ava } from './ava';
import { babel, babelParser } from './babel';
import { bun } from './bun';
import type { Tool } from './core/tool';
import { cypress } from './cypress';
import { deno } from './deno';
import { docusaurus } from './docusaurus';
import { esbuild } from './esbuild';
import { esCheck } from './es-check';
import { eslint } from './eslint';
import { esm } from './esm';
import { flow } from './flow';
import { jest } from './jest';
import { jiti } from './jiti';
import { jshint } from './jshint';
import { expo, metro, reactNative } from './metro';
import { terser, uglify } from './minifiers';
import { mocha } from './mocha';
import { ncc } from './ncc';
import { next } from './next';
import { nitro } from './nitro';
import { node } from './node';
import { nodemon } from './nodemon';
import { nuxt } from './nuxt';
import { ON_NODE } from './on-node';
import { parcel } from './parcel';
import { pkgroll } from './pkgroll';
import { playwright } from './playwright';
import { prettier, sortImportsPlugin } from './prettier';
import { reactScripts } from './react-scripts';
import { requirejs, systemjs } from './requirejs';
import { rolldown } from './rolldown';
import { rollup } from './rollup';
import { rslib } from './rslib';
import { rspack } from './rspack';
import { semistandard, standard } from './standard';
import { storybook } from './storybook';
import { svelte } from './svelte';
import { sveltekit } from './sveltekit';
import { swc, swcCli } from './swc';
import { tsJest } from './ts-jest';
import { tsNode } from './ts-node';
import { tsdown } from './tsdown';
import { tshy } from './tshy';
import { tsup } from './tsup';
import { esbuildRegister, esno, tsx } from './tsx';
import { typescript } from './typescript';
import { unbuild } from './unbuild';
import { unknownBundler, unknownProgram } from './unknown';
import { vercel } from './vercel';
import { rolldownVite, vite } from './vite';
import { vitepress } from './vitepress';
import { vitest } from './vitest';
import { vue } from './vue';
import { vueCli } from './vue-cli';
import { webpack } from './webpack';
import { wordpressScripts } from './wordpress-scripts';
import { wrangler } from './wrangler';

/** The tools that read source. Whatever else does so is found through the one of these that it depends on. */
export const TOOLS: readonly Tool[] = [
  node,
  nodemon,
  ...ON_NODE,
  deno,
  bun,
  vercel,
  typescript,
  svelte,
  vue,
  angular,
  astro,
  docusaurus,
  esbuild,
  metro,
  expo,
  reactNative,
  ncc,
  next,
  nitro,
  nuxt,
  parcel,
  pkgroll,
  reactScripts,
  rolldown,
  rollup,
  rslib,
  rspack,
  sveltekit,
  tsdown,
  tsup,
  unbuild,
  vite,
  rolldownVite,
  vitepress,
  vueCli,
  webpack,
  wordpressScripts,
  wrangler,
  babel,
  swc,
  swcCli,
  tshy,
  esm,
  jiti,
  tsNode,
  tsx,
  esno,
  esbuildRegister,
  requirejs,
  systemjs,
  ava,
  cypress,
  jest,
  mocha,
  playwright,
  storybook,
  tsJest,
  vitest,
  eslint,
  standard,
  semistandard,
  flow,
  jshint,
  esCheck,
  terser,
  uglify,
  sortImportsPlugin,
  prettier,
];

const BY_PACKAGE = new Map(
  TOOLS.filter(({ detect }) => !detect?.onlyAsCommand).flatMap((tool) =>
    [tool.package, ...(tool.detect?.packages ?? [])].map((name) => [name, tool]),
  ),
);
const BY_PROGRAM = new Map(
  TOOLS.flatMap((tool) => (tool.detect?.programs ?? [tool.package]).map((program) => [program, tool])),
);

export const toolOfPackage = (name: string): Tool | undefined => BY_PACKAGE.get(name);

export const toolOfProgram = (program: string): Tool | undefined => BY_PROGRAM.get(program);

/** The tools, and all that they wrap. */
export const withWrapped = (tools: readonly Tool[]): Set<Tool> =>
  closureOf(tools, ({ wraps = [] }) => wraps.map(({ tool }) => tool));

/** With those that only ever run under another, such as ESLint's parsers. */
export const allTools = (): Tool[] => [
  unknownBundler,
  ...withWrapped(TOOLS),
  babelParser,
  unknownProgram('any other program', '', true),
];

/** Whether a program is a compiler or a bundler, which does nothing but build. */
export const isBuildProgram = (program: string): boolean =>
  ['compiler', 'bundler', 'transpiler'].includes(toolOfProgram(program)?.kind ?? '');
