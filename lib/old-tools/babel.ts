import { cannotParse, onlyParses } from './core/supports';
import type { Limit, Setup, Tool, ToolRun } from './core/tool';
import { nodeForJavaScript, scriptOf } from './node';

export const BABEL_CONFIG = /^(?:\.babelrc|babel\.config\.)/;

/** preset-env brings the plugin only with `shippedProposals`. */
function hasSyntaxPlugin({ run, use }: Setup): boolean {
  const configs = use.wrapped?.ignoresConfig ? [run.config()] : [run.config(), run.config(babel)];
  return configs.some(
    (config) => config.mentions(/syntax-import-a|^importAttributes$/) || config.sets('shippedProposals', true),
  );
}

/** Where `assert` parses, a plugin is at work that takes `with` too. */
const needsSyntaxPlugin = (first: string): Limit[] => [
  cannotParse('babel-version', first, { versions: '<7.22' }),
  cannotParse('babel-syntax-plugin', first, {
    versions: `>=7.22 <${first}`,
    inSetup: (setup) => !hasSyntaxPlugin(setup),
    message: (tool) => `${tool} may fail on \`with\` without its syntax plugin`,
    effects: { added: 'hold' },
    isUncertain: true,
  }),
];

const isRunner = ({ command }: ToolRun): boolean => command !== undefined && command.program !== 'babel';

export const babel: Tool = {
  package: '@babel/core',
  title: 'Babel',
  kind: 'transpiler',
  supports: onlyParses('see-limits'),
  detect: {
    programs: ['babel', 'babel-node'],
    packages: ['@babel/register', '@babel/node', '@babel/plugin-syntax-import-assertions'],
    configs: BABEL_CONFIG,
    configKey: 'babel',
    inheritsConfig: true,
  },
  configLoader: nodeForJavaScript,
  runs: (call) => [isRunner(call) ? { kind: 'runner' } : {}],
  // Loaders and plugins of other tools run it too, so what its own command names is not all that it reads.
  entries(run) {
    const script = isRunner(run) ? scriptOf(run) : undefined;
    return script && { ...script, isComplete: false };
  },
  imports: { offersNamedJson: true },
  limits: [
    // 7.26 parses it, and then prints the form of 2020.
    ...needsSyntaxPlugin('7.27.0'),
    {
      code: 'babel-keeps-assert',
      inSetup: ({ run }) =>
        run.declares('@babel/plugin-syntax-import-assertions') || run.config(babel).mentions(/import-assertions/),
      effects: { swap: 'warn' },
      message: () => "Babel's import-assertions plugin keeps `assert` legal",
      cure: { advice: 'replace it with @babel/plugin-syntax-import-attributes, or drop it on Babel 7.27 or later' },
    },
  ],
};

/** For a package that has the parser without the rest of Babel. */
export const babelParser: Tool = {
  package: '@babel/parser',
  title: "Babel's parser",
  kind: 'checker',
  supports: onlyParses('see-limits'),
  limits: needsSyntaxPlugin('7.26.0'),
};
