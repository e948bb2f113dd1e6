// Whether ts-node compiles to CommonJS. It is taken to, until it is shown not to.
import { resolve } from 'node:path';
import { stringsIn } from '../../collections';
import { Config } from '../../project/config';
import type { TsconfigFields } from '../../project/tsconfig';
import { isSound } from '../../project/tsconfigs';
import { compilesToCommonJs, PRINTS_ASSERT } from '../common-rules';
import { moduleMeansCommonJs } from '../compiler';
import { ADDED } from '../fix';
import type { SourceFile } from '../source-file';
import type { Rule, ToolUse } from '../tool';

/** It takes the tsconfig of the working folder, whether or not that includes the file. */
function tsconfigsOf(file: SourceFile, { project, cwd, args, command }: ToolUse): TsconfigFields[] {
  const named = args.last('P', 'project') ?? command?.env.TS_NODE_PROJECT ?? '.';
  const tsconfigs = [project.tsconfigs.named(resolve(cwd, named)), file.inProject.tsconfig()];
  return tsconfigs.flatMap((each) => (each && isSound(each) ? each.fields : []));
}

export function makesCommonJs(file: SourceFile, use: ToolUse): boolean {
  const { command, args, role } = use;
  // One that is only declared may never be run, so its settings alone count.
  if (!file.isModuleToNode && (command || role === 'config')) return true;
  const tsconfigs = tsconfigsOf(file, use);
  const own = new Config(tsconfigs.map(({ tsNode }) => tsNode));
  const given = [...args.all('O', 'compiler-options', 'compilerOptions'), command?.env.TS_NODE_COMPILER_OPTIONS];
  if (/commonjs/i.test(given.join()) || own.get('moduleTypes').strings().includes('cjs')) return true;
  // A tsconfig that only lists references leaves `module` to the file's own.
  const stated = tsconfigs.flatMap(({ compilerOptions }) => stringsIn(compilerOptions.module));
  const [module = 'nodenext'] = [...own.get('compilerOptions', 'module').strings(), ...stated];
  return moduleMeansCommonJs(module, file.isModuleToNode);
}

export const TS_NODE_RULES: Rule[] = [
  {
    code: 'ts-node-commonjs',
    on: { from: ADDED },
    when: ({ file, use }) => makesCommonJs(file, use),
    message: compilesToCommonJs,
    advice: 'run these files with tsx',
  },
  {
    ...PRINTS_ASSERT,
    code: 'ts-node-swc',
    when: ({ file, use }) => use.args.has('swc') || tsconfigsOf(file, use).some(({ tsNode }) => tsNode.swc === true),
    message: (tool) => `${tool} prints \`assert\` again under \`swc\``,
    advice: { edit: 'turn `swc` off' },
  },
];
