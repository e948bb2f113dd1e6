import { join } from 'node:path';
import { isSound } from '../project/tsconfigs';
import { words } from './core/arguments';
import { importsPackage, undoesAttribute } from './core/common-limits';
import { modulesNamed } from './core/entries';
import { AS_WRAPPED, lacksTextOfCss } from './core/supports';
import type { Situation, Tool, ToolRun } from './core/tool';
import { esbuild, optionOf, outputLimits } from './esbuild';

const bundles = ({ args, config }: ToolRun): boolean => !args.has('no-bundle') && !config().get('bundle').canBe(false);

/** It falls back on the tsconfig's target, and then on an old Node. */
function targetsOf(run: ToolRun): string[] {
  const stated = optionOf(run, 'target');
  const tsconfig = run.project.tsconfigs.named(join(run.cwd, 'tsconfig.json'));
  const implied = tsconfig && isSound(tsconfig) ? tsconfig.fields.compilerOptions.target : undefined;
  return stated.length > 0 ? stated : [String(implied ?? 'node16')];
}

const printsModules = (run: ToolRun): boolean =>
  run.stage !== 'config' && (optionOf(run, 'format').includes('esm') || run.config().get('format').isUnknown());

const leavesImport = (situation: Situation): boolean => !bundles(situation.run) || importsPackage(situation);

function shakesWithRollup({ args, config }: ToolRun): boolean {
  if (args.last('treeshake') !== undefined) return args.has('treeshake');
  return config().get('treeshake').isStated() && !config().get('treeshake').is(false);
}

export const tsup: Tool = {
  package: 'tsup',
  kind: 'bundler',
  supports: AS_WRAPPED,
  detect: {
    programs: ['tsup', 'tsup-node'],
    valueFlags: words('entry format target d out-dir outDir external loader platform tsconfig onSuccess'),
    configs: /^tsup\.config\./,
    configKey: 'tsup',
  },
  bundles,
  entries(run) {
    const named = [...run.args.positionals, ...run.args.all('entry')];
    const [entry, entryPoints] = ['entry', 'entryPoints'].map((key) => run.config().get(key).allStrings());
    return modulesNamed(run, named.length > 0 ? named : entry && entryPoints && [...entry, ...entryPoints]);
  },
  wraps: [{ tool: esbuild, before: [['7.3.0', '0.18']] }],
  limits: [
    ...outputLimits('tsup', { targetsOf: ({ run }) => (printsModules(run) ? targetsOf(run) : []), leavesImport }),
    // It hands no `importAttributesKey` to Rollup, so no `target` helps.
    undoesAttribute({
      code: 'tsup-treeshake',
      inSetup: ({ run }) => printsModules(run) && shakesWithRollup(run),
      when: leavesImport,
      message: (tool) => `${tool} has Rollup print an external import again with \`assert\`, under \`treeshake\``,
      cure: { edit: 'turn off `treeshake`' },
    }),
    lacksTextOfCss('tsup-text', { inBundle: true }),
  ],
};
