import { resolve } from 'node:path';
import { isSound } from '../project/tsconfigs';
import { commonJsMessage } from './core/common-limits';
import { onlyJson } from './core/supports';
import type { Situation, Tool, ToolRun } from './core/tool';
import { typescript } from './typescript';

export const JEST_CONFIG = { configs: /^jest\..*config.*\.(?:[cm]?[jt]s|json)$/, configKey: 'jest' };

/** Without this flag Jest runs everything as CommonJS, whatever its config says. */
export const allowsModules = ({ env }: ToolRun): boolean =>
  (env.NODE_OPTIONS ?? '').includes('experimental-vm-modules');

function reportsAsCommonJs(run: ToolRun): boolean {
  const settings = run.config();
  const asksForEsm =
    settings.sets('useESM', true) ||
    settings.mentions(/^ts-jest.*(?:-esm|Esm|ESM)/) ||
    run.args.last('preset')?.endsWith('-esm');
  const ignoresCode = settings.objectsWith('ignoreCodes').some((each) =>
    each
      .get('ignoreCodes')
      .items()
      .some(({ value }) => String(value).endsWith('2823')),
  );
  const isQuiet = settings.sets('diagnostics', false) || settings.sets('warnOnly', true) || ignoresCode;
  return !(asksForEsm && allowsModules(run)) && !isQuiet && !settings.sets('isolatedModules', true);
}

function isIsolated({ run, file }: Situation): boolean {
  const [named = '.'] = run
    .config()
    .objectsWith('tsconfig')
    .flatMap((options) => options.get('tsconfig').strings());
  const tsconfig =
    run.project.tsconfigs.named(resolve(run.cwd, named.replace('<rootDir>', '.'))) ?? file.inProject.tsconfig();
  return tsconfig !== undefined && isSound(tsconfig) && tsconfig.fields.compilerOptions.isolatedModules === true;
}

export const tsJest: Tool = {
  package: 'ts-jest',
  kind: 'tester',
  supports: onlyJson('see-limits'),
  detect: { ...JEST_CONFIG, programs: [] },
  takes: ({ language }) => language === 'ts' || language === 'tsx',
  wraps: [{ tool: typescript, isPeer: true }],
  limits: [
    {
      code: 'ts-jest-commonjs',
      inSetup: ({ run }) => reportsAsCommonJs(run),
      when: (situation) => !isIsolated(situation),
      effects: { added: 'hold' },
      message: commonJsMessage,
      cure: { edit: 'set `isolatedModules` in the tsconfig, with ts-jest 29.4 or later' },
    },
    {
      code: 'ts-jest-version',
      versions: '<29.4',
      inSetup: ({ run }) => reportsAsCommonJs(run),
      effects: { added: 'hold' },
      message: (tool) => `${tool} ignores the tsconfig's \`isolatedModules\`, and rejects import attributes`,
      cure: { upgrade: '29.4.0' },
    },
  ],
};
