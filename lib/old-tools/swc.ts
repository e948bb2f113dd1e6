import { undoesAttribute } from './core/common-limits';
import { cannotParse, onlyParses } from './core/supports';
import type { Setup, Tool } from './core/tool';

const CONFIG = { configs: /^\.swcrc$/, inheritsConfig: true };

function dropsAttributes({ run: { config, args } }: Setup): boolean {
  const options = args.all('C', 'config').join();
  const keeps = config().sets('keepImportAttributes', true) || config().sets('keepImportAssertions', true);
  return !keeps && !config().get('module', 'type').is('commonjs') && !/keepImportA\w+=true|=commonjs/.test(options);
}

export const swc: Tool = {
  package: '@swc/core',
  title: 'SWC',
  codes: 'swc',
  kind: 'transpiler',
  supports: { ...onlyParses(true), with: '>=1.3.83' },
  detect: { ...CONFIG, programs: [], packages: ['@swc-node/register', '@swc/register'] },
  limits: [
    cannotParse('swc-jest-version', '1.12.7', {
      when: ({ file, run }) =>
        run.stage === 'test' &&
        !file.isTypeScript &&
        ![run.config(), run.config(swc)].some((config) => config.sets('importAttributes', true)),
      effects: { 'added-static': 'hold' },
      message: (tool) => `${tool} cannot parse \`with\` in JavaScript as it is set up`,
    }),
  ],
};

export const swcCli: Tool = {
  package: '@swc/cli',
  kind: 'transpiler',
  supports: onlyParses(true),
  detect: { ...CONFIG, programs: ['swc'], configFlags: ['config-file'], valueFlags: ['C', 'config', 'd', 'out-dir'] },
  limits: [
    undoesAttribute({
      code: 'swc-drops-attribute',
      inSetup: dropsAttributes,
      message: (tool) => `${tool} drops import attributes from its output`,
      cure: { edit: "set `jsc.experimental.keepImportAttributes` in SWC's config" },
    }),
  ],
};
