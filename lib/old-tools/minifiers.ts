// A minifier is mostly given a build's output. It reads source only where a command names it.
import { words } from './core/arguments';
import { filesMatching } from './core/entries';
import { onlyParses } from './core/supports';
import type { Support, Tool } from './core/tool';

function minifier(name: string, program: string, takesWith: Support): Tool {
  return {
    package: name,
    kind: 'checker',
    supports: { ...onlyParses(true), with: takesWith },
    detect: { programs: [program], valueFlags: words('o output config-file'), onlyAsCommand: true },
    entries: (run) => filesMatching(run, run.args.positionals),
  };
}

export const terser = minifier('terser', 'terser', '>=5.36.0');

export const uglify = minifier('uglify-js', 'uglifyjs', false);
