import { resolve } from 'node:path';
import { stringsIn } from '../collections';
import { Config } from '../project/config';
import type { TsconfigFields } from '../project/tsconfig';
import { isSound } from '../project/tsconfigs';
import { commonJsMessage } from './core/common-limits';
import { moduleMeansCommonJs } from './core/compiler';
import type { SourceFile } from './core/source-file';
import { onlyJson } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { PRELOAD_FLAGS, scriptOf } from './node';
import { typescript } from './typescript';

/** It takes the tsconfig of the working folder, whether or not that includes the file. */
function tsconfigsOf({ project, cwd, args, env }: ToolRun, file: SourceFile): TsconfigFields[] {
  const named = args.last('P', 'project') ?? env.TS_NODE_PROJECT ?? '.';
  const tsconfigs = [project.tsconfigs.named(resolve(cwd, named)), file.inProject.tsconfig()];
  return tsconfigs.flatMap((each) => (each && isSound(each) ? each.fields : []));
}

function compilesToCommonJs(file: SourceFile, run: ToolRun): boolean {
  // One that is only declared may never be run, so its settings alone count.
  if (!file.isModuleToNode && (run.command || run.stage === 'config')) return true;
  const tsconfigs = tsconfigsOf(run, file);
  const own = new Config(tsconfigs.map(({ tsNode }) => tsNode));
  const given = [...run.args.all('O', 'compiler-options', 'compilerOptions'), run.env.TS_NODE_COMPILER_OPTIONS];
  if (/commonjs/i.test(given.join()) || own.get('moduleTypes').strings().includes('cjs')) return true;
  // A tsconfig that only lists references leaves `module` to the file's own.
  const stated = tsconfigs.flatMap(({ compilerOptions }) => stringsIn(compilerOptions.module));
  const [module = 'nodenext'] = [...own.get('compilerOptions', 'module').strings(), ...stated];
  return moduleMeansCommonJs(module, file.isModuleToNode);
}

export const tsNode: Tool = {
  package: 'ts-node',
  kind: 'runner',
  supports: onlyJson('see-limits'),
  detect: {
    programs: ['ts-node', 'ts-node-esm', 'ts-node-dev', 'ts-node-script', 'tsnd'],
    valueFlags: [...PRELOAD_FLAGS, 'P', 'project', 'O', 'compiler-options', 'compilerOptions'],
  },
  entries: scriptOf,
  takes: ({ language }) => language === 'ts' || language === 'tsx',
  imports: { json: (file, run) => (compilesToCommonJs(file, run) ? 'loads' : 'ignores') },
  wraps: [{ tool: typescript, isPeer: true }],
  limits: [
    {
      code: 'ts-node-commonjs',
      when: ({ file, run }) => compilesToCommonJs(file, run),
      effects: { added: 'hold' },
      message: commonJsMessage,
      cure: { advice: 'run these files with tsx' },
    },
    {
      code: 'ts-node-swc',
      when: ({ file, run }) =>
        run.args.has('swc') || tsconfigsOf(run, file).some(({ tsNode: own }) => own.swc === true),
      effects: { 'added-static': 'hold', swap: 'warn' },
      message: (tool) => `${tool} prints \`assert\` again under \`swc\``,
      cure: { edit: 'turn `swc` off' },
    },
  ],
};
