import { isWithin } from '../project/package';
import { BABEL_CONFIG } from './babel';
import { cannotParse, lacksTextOfCss, onlyJson } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { nodeForJavaScript } from './node';
import { keepsKeysOfPattern, RULE_LIMITS, takesPrefix } from './webpack';

/** From 16 it is the default. */
const usesTurbopack = ({ args, use }: ToolRun): boolean =>
  args.has('turbo', 'turbopack') || (isWithin(use().package(), '>=16') !== false && !args.has('webpack'));

export const next: Tool = {
  package: 'next',
  title: 'Next.js',
  kind: 'bundler',
  supports: { ...onlyJson('>=13.5.11'), text: 'see-limits' },
  detect: { configs: /^next\.config\./ },
  configLoader: nodeForJavaScript,
  imports: {
    takesPrefix: (request, use, run) => !usesTurbopack(run) && takesPrefix(request, use, run),
    splitsByAttribute: '*',
    warnsOnNamedJson: '>=11 <16',
  },
  limits: [
    cannotParse('next-babel-version', '15.0.0', {
      inSetup: ({ run }) => run.stage === 'build' && run.project.disk.filesNamed(run.cwd, BABEL_CONFIG).length > 0,
      message: (tool) =>
        `${tool} compiles with its own Babel where there is a Babel config, and that fails on \`with\``,
    }),
    keepsKeysOfPattern('next-unused-keys'),
    ...RULE_LIMITS,
    lacksTextOfCss('next-text'),
  ],
};
