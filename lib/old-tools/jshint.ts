import { filesNamed } from './core/entries';
import { isListedIn } from './core/ignore-files';
import { onlyParses } from './core/supports';
import type { Tool } from './core/tool';

export const jshint: Tool = {
  package: 'jshint',
  title: 'JSHint',
  kind: 'checker',
  supports: onlyParses(false),
  detect: { valueFlags: ['reporter', 'exclude', 'extra-ext'], onlyAsCommand: true },
  entries: (run) => filesNamed(run, run.args.positionals),
  takes: (file, run) => !file.isTypeScript && !isListedIn(run, '.jshintignore', file.path),
};
