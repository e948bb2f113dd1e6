import { filesNamed } from './core/entries';
import { isIgnoredBy } from './core/ignore-files';
import { AS_WRAPPED } from './core/supports';
import type { Tool, ToolRun } from './core/tool';
import { eslint } from './eslint';

/** Their latest versions still have an ESLint 8 of their own, so the way out is another parser. */
function standardNamed(name: string): Tool {
  const setsParser = ({ args, config }: ToolRun): boolean => args.has('parser') || config().get('parser').isSet();
  return {
    package: name,
    kind: 'checker',
    supports: AS_WRAPPED,
    detect: { configKey: name, valueFlags: ['parser', 'plugin', 'env', 'global'] },
    entries: (run) => filesNamed(run, run.args.positionals),
    takes: (file, { config, manifest }) =>
      !file.isTypeScript &&
      !file.kind &&
      !isIgnoredBy(config().get('ignore').strings().join('\n'), manifest.folder, file.path),
    wraps: [
      {
        tool: eslint,
        before: [['18.0.0', '8']],
        inRun: (run) => !setsParser(run),
        advice: `install @babel/core@7 and @babel/eslint-parser@7, add a babel.config.json of \`{}\` if there is no Babel config, and set \`${name}.parser\` in package.json to "@babel/eslint-parser"`,
      },
    ],
  };
}

export const standard = standardNamed('standard');

export const semistandard = standardNamed('semistandard');
