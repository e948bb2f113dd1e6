import { cannotParse, onlyParses } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { nodeForJavaScript, scriptOf } from './node';

/** preset-env brings the plugin only with `shippedProposals`. */
function hasSyntaxPlugin(run: ToolRun): boolean {
  const config = run.config(babel);
  return config.mentions(/syntax-import-a/) || config.sets('shippedProposals', true);
}

const isRunner = ({ command }: ToolRun): boolean => command !== undefined && command.program !== 'babel';

export const babel: Tool = {
  package: '@babel/core',
  title: 'Babel',
  kind: 'transpiler',
  supports: onlyParses('see-limits'),
  detect: {
    programs: ['babel', 'babel-node'],
    packages: ['@babel/register', '@babel/node', '@babel/plugin-syntax-import-assertions'],
    configs: /^(?:\.babelrc|babel\.config\.)/,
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
    cannotParse('babel-version', '7.26.0', { versions: '<7.22' }),
    // Where `assert` parses, a plugin is at work that takes `with` too.
    cannotParse('babel-syntax-plugin', '7.26.0', {
      versions: '>=7.22 <7.26',
      inSetup: ({ run }) => !hasSyntaxPlugin(run),
      message: (tool) => `${tool} cannot parse \`with\` as it is set up`,
      effects: { added: 'hold' },
    }),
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
