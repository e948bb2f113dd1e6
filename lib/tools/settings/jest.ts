// Jest's transformers, and whether it runs ES modules.
import { resolve } from 'node:path';
import { semver } from '../../libraries';
import { nodeVersionsOf } from '../../project/node-versions';
import { isWithin } from '../../project/package';
import { isSound } from '../../project/tsconfigs';
import { compilesToCommonJs, nodeForJavaScript, PRINTS_ASSERT } from '../common-rules';
import { ADDED } from '../fix';
import type { SourceFile } from '../source-file';
import type { Rule, RuleContext, ToolUse } from '../tool';

/** Jest brings Babel along, but leaves to another transformer the files that one takes. */
export function transformerOf(use: ToolUse, file: SourceFile): string | undefined {
  if (use.role === 'config') return undefined;
  if (use.config().mentions(/^next\/jest/)) return 'next';
  if (file.isTypeScript && use.declares('ts-jest')) return 'ts-jest';
  return use.declares('@swc/jest') ? '@swc/core' : '@babel/core';
}

/** Without this flag Jest runs everything as CommonJS, whatever its config says. */
export const allowsModules = ({ command }: ToolUse): boolean =>
  (command?.env.NODE_OPTIONS ?? '').includes('experimental-vm-modules');

/** From 30 it leaves a config in TypeScript to a Node that strips types, unless the config names a loader. */
export function jestConfigLoader(path: string, use: ToolUse): string | undefined {
  const { project, manifest } = use;
  const pinsOlderNode = (): boolean =>
    nodeVersionsOf(project, manifest).some(({ range, isPin }) => isPin && semver().gtr('22.18.0', range));
  if (nodeForJavaScript(path)) return 'node';
  if (isWithin(use.package, '>=30') !== true || pinsOlderNode()) return undefined;
  return project.disk.textOf(path)?.includes('@jest-config-loader') ? undefined : 'node';
}

export const JEST_RULES: Rule[] = [
  {
    ...PRINTS_ASSERT,
    code: 'next-jest-prints-assert',
    when: ({ file, use }) =>
      allowsModules(use) &&
      transformerOf(use, file) === 'next' &&
      (file.isModuleToNode || use.config().get('extensionsToTreatAsEsm').canBe(file.extension)),
    message: () => 'next/jest prints `with` as `assert` in an ES module, which Node 22 cannot parse',
    advice: 'run Jest without --experimental-vm-modules',
  },
  {
    code: 'jest-typescript-config',
    on: { from: ADDED },
    when: ({ file, use }) => use.role === 'config' && file.isTypeScript,
    message: (tool) => `${tool} has ts-node compile its config to CommonJS, where TypeScript rejects import attributes`,
    advice: 'write the config in JavaScript',
  },
];

/** Whether ts-jest compiles to CommonJS, and reports what TypeScript says of that. */
function reportsAsCommonJs(use: ToolUse): boolean {
  const settings = use.config();
  const asksForEsm =
    settings.sets('useESM', true) ||
    settings.mentions(/^ts-jest.*(?:-esm|Esm|ESM)/) ||
    use.args.last('preset')?.endsWith('-esm');
  const ignored = settings.objectsWith('ignoreCodes').flatMap((each) => each.get('ignoreCodes').items());
  const isQuiet =
    settings.sets('diagnostics', false) ||
    settings.sets('warnOnly', true) ||
    settings.sets('isolatedModules', true) ||
    ignored.some(({ value }) => String(value).endsWith('2823'));
  return !(asksForEsm && allowsModules(use)) && !isQuiet;
}

function isIsolated({ use: { project, cwd, config }, file }: RuleContext): boolean {
  const [named = '.'] = config().stringsAt('tsconfig');
  const tsconfig = project.tsconfigs.named(resolve(cwd, named.replace('<rootDir>', '.'))) ?? file.inProject.tsconfig();
  return tsconfig !== undefined && isSound(tsconfig) && tsconfig.fields.compilerOptions.isolatedModules === true;
}

export const TS_JEST_RULES: Rule[] = [
  {
    code: 'ts-jest-commonjs',
    on: { from: ADDED },
    when: (context) => reportsAsCommonJs(context.use) && !isIsolated(context),
    message: compilesToCommonJs,
    advice: { edit: 'set `isolatedModules` in the tsconfig, with ts-jest 29.4 or later' },
  },
  {
    code: 'ts-jest-version',
    on: { from: ADDED },
    versions: '<29.4',
    when: ({ use }) => reportsAsCommonJs(use),
    message: (tool) => `${tool} ignores the tsconfig's \`isolatedModules\`, and rejects import attributes`,
    advice: { upgrade: '29.4.0' },
  },
];
