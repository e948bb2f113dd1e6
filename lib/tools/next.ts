import { isWithin } from '../project/package';
import { lacksTextOfCss, onlyJson } from './core/supports';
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
  limits: [keepsKeysOfPattern('next-unused-keys'), ...RULE_LIMITS, lacksTextOfCss('next-text')],
};
