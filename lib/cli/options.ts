import { type Preferences, REPORTERS } from '../engine/settings';

/** A flag that was not given is missing, so that the settings can fill it in. */
export interface Flags extends Preferences {
  paths: string[];
  check?: boolean;
  diff?: boolean;
  staged?: boolean;
  doctor?: boolean;
  /** The command, or `true` where the project's own checks are to be found. */
  verify?: string | true;
  format?: boolean;
  explain?: string;
  stdinFilename?: string;
  /** The flags that npm kept for itself. */
  keptByNpm?: string[];
}

interface Option {
  /** The placeholder for its value in the help. A switch has none. */
  value?: string;
  /** It can be given more than once. */
  isList?: boolean;
  help: string;
}

/** By the sections of the help. */
export const SECTIONS: Record<string, Record<string, Option>> = {
  'Look first': {
    check: { help: 'Write nothing; list what would change. --dry-run and --dry mean the same' },
    diff: { help: 'Write nothing; print a patch that `git apply` takes' },
    staged: { help: 'Check what is staged in git, for a pre-commit hook' },
    'fail-on': {
      value: 'LEVEL',
      help: '`error` fails a check only for code that fails; `fix`, the default, for any rewrite',
    },
    doctor: { help: 'Write nothing; say why the project still fails' },
    explain: { value: 'NAME', help: "Explain a transform or a reason's code, or list the tools that count for a file" },
  },
  Migrate: {
    verify: {
      value: '[COMMAND]',
      help: "Try the doubtful fixes too, and keep only those that the project's own checks, or this command, accept. Put paths before it",
    },
    format: { help: "Run the project's Prettier or Biome on the rewritten files" },
    unsafe: { help: 'Also apply the fixes that are held back' },
    'assume-esm': { help: 'Treat .js and .ts files as ES modules' },
  },
  'Choose files and transforms': {
    only: { value: 'NAME', isList: true, help: 'Run only this transform' },
    skip: { value: 'NAME', isList: true, help: 'Leave this transform out' },
    ignore: { value: 'GLOB', isList: true, help: 'Leave out the files that match' },
    'no-gitignore': { help: 'Take what git ignores too' },
    'stdin-filename': { value: 'PATH', help: 'Read standard input as this file, and print the result' },
  },
  Output: {
    reporter: { value: 'NAME', help: `One of ${REPORTERS.join(', ')}` },
    verbose: { help: 'List every place, and not only the counts' },
    help: { help: 'Print this help' },
    version: { help: 'Print the version' },
  },
};

/** By name, where `--no-gitignore` is `gitignore`. */
export const OPTIONS: ReadonlyMap<string, Option> = new Map(
  Object.values(SECTIONS).flatMap((section) =>
    Object.entries(section).map(([name, option]) => [name.replace(/^no-/, ''), option]),
  ),
);
