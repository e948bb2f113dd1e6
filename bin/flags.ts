import { existsSync } from 'node:fs';
import type { Options } from 'yargs';
import type { Settings } from '../lib/finding';
import { yargs } from '../lib/libraries';
import { version } from '../package.json';
import { transforms } from '../transforms';
import { print, STDOUT } from './terminal';
import { UsageError } from './usage-error';

export const NAME = 'import-attributes-codemod';
export const REPORTERS = ['pretty', 'json', 'github', 'sarif'] as const;

/** What can be said both by a flag and in package.json. */
export interface Preferences extends Settings {
  ignore?: readonly string[];
  gitignore?: boolean;
  verbose?: boolean;
  reporter?: (typeof REPORTERS)[number];
}

/** A flag that was not given is missing, so that the settings can fill it in. */
export interface Flags extends Preferences {
  paths: string[];
  check?: boolean;
  diff?: boolean;
  staged?: boolean;
  doctor?: boolean;
  verify?: string;
  stdinFilename?: string;
}

const list = { type: 'string', array: true, requiresArg: true } as const;

const OPTIONS = {
  check: { type: 'boolean', describe: 'Write nothing; list the findings' },
  diff: { type: 'boolean', describe: 'Write nothing; print a patch that `git apply` takes' },
  staged: { type: 'boolean', describe: 'Check what the git index holds, not the working copy' },
  verify: { type: 'string', requiresArg: true, describe: 'Keep only the fixes with which this command passes' },
  doctor: { type: 'boolean', describe: 'Write nothing; say why the project still fails on Node 22' },
  only: { ...list, describe: 'Run only this transform (repeatable)' },
  skip: { ...list, describe: 'Leave this transform out (repeatable)' },
  unsafe: { type: 'boolean', describe: 'Also apply the fixes that can change behaviour' },
  'assume-esm': { type: 'boolean', describe: 'Treat .js and .ts files as ES modules' },
  ignore: { ...list, describe: 'Leave out the files that match this glob (repeatable)' },
  gitignore: { type: 'boolean', describe: 'Leave out what git ignores; --no-gitignore takes it' },
  reporter: { type: 'string', choices: REPORTERS, requiresArg: true, describe: 'How to print the findings' },
  'stdin-filename': {
    type: 'string',
    requiresArg: true,
    describe: 'Read standard input as this file; print the result',
  },
  verbose: { type: 'boolean', describe: 'List each note, not only their count' },
} satisfies Record<string, Options>;

/** Nothing if the command line only asked for help or the version, which has then been printed. */
export function parseFlags(written: string[]): Flags | undefined {
  const args = written.map((arg) => (isDashedPath(arg) ? `./${arg}` : arg));
  const flags = parsePlain(args) ?? parseWithYargs(args);
  if (flags) rejectConflicts(flags);
  return flags;
}

/** Hooks put file names after the flags with no `--` between, and a name can start with a dash. */
function isDashedPath(arg: string): boolean {
  if (!arg.startsWith('-') || /^(?:--|-h|--help|--version)$/.test(arg)) return false;
  return !Object.hasOwn(OPTIONS, arg.replace(/^--(?:no-)?/, '')) && existsSync(arg);
}

const SWITCHES = new Map(
  Object.entries(OPTIONS).flatMap(([name, { type }]) =>
    type === 'boolean' && !name.includes('-') ? [[`--${name}`, name]] : [],
  ),
);

/** Paths and bare switches, which is what hooks pass. Starting yargs takes longer than checking a file. */
function parsePlain(args: string[]): Flags | undefined {
  const paths = args.filter((arg) => !SWITCHES.has(arg));
  // yargs reads these words as the value of the switch before them.
  if (paths.some((arg) => /^(?:-|true$|false$)/.test(arg))) return undefined;
  return {
    ...Object.fromEntries(args.filter((arg) => SWITCHES.has(arg)).map((arg) => [SWITCHES.get(arg), true])),
    paths,
  };
}

function parseWithYargs(args: string[]): Flags | undefined {
  let output = '';
  const widest = Math.max(...transforms.map(({ name }) => name.length));
  const parsed = yargs()()
    .scriptName(NAME)
    .locale('en')
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .usage(
      '$0 [paths…]\n\nMoves code to standard import attributes. Takes files, folders or globs (default "."), and rewrites in place.',
    )
    .options(OPTIONS)
    .example('$0', 'Migrate this folder')
    .example('$0 --diff src', 'See what would change in src')
    .example('$0 --verify "npm test"', 'Migrate, and keep what the tests accept')
    .example('$0 --only assert-to-with', 'Only mend what Node 22 broke')
    .example('$0 --staged', 'Check a commit, in a hook')
    .epilogue(
      ['Transforms:', ...transforms.map(({ name, description }) => `  ${name.padEnd(widest)}  ${description}`)].join(
        '\n',
      ),
    )
    .epilogue('\nExit status: 0 clean, 1 findings remain, 2 wrong usage or a file could not be handled.')
    .version(version)
    .alias('help', 'h')
    .strictOptions()
    .wrap(Math.min(process.stdout.columns || 120, 120))
    .fail((message: string | null, error?: Error) => {
      throw new UsageError(`${(message ?? error?.message ?? '').replace(/\s+/g, ' ')}. See --help.`);
    })
    // yargs would take a last path called `help` for a command.
    .parseSync(
      args.map((arg) => (arg === 'help' ? './help' : arg)),
      {},
      (_error, _parsed, text) => void (output = text),
    );
  if (output !== '') return void print(STDOUT, `${output}\n`);

  const last = <Value>(value: Value | Value[]): Value => (Array.isArray(value) ? (value.at(-1) as Value) : value);
  const { check, diff, staged, doctor, verify, only, skip, unsafe, assumeEsm, ignore, gitignore, verbose } = parsed;
  const [reporter, stdinFilename] = [last(parsed.reporter), last(parsed.stdinFilename)];
  if ([only, skip, ignore, stdinFilename].flat().some((value) => value === '' || (value as unknown) === false)) {
    throw new UsageError('--only, --skip, --ignore and --stdin-filename each need a value. See --help.');
  }
  if (verify !== undefined && (typeof verify !== 'string' || verify.trim() === '')) {
    throw new UsageError('--verify takes one command, as in --verify "npm run lint && npm test".');
  }
  // Its first argument would pass for a path, and the run for a success.
  if (/^(?:p?npm|npx|yarn|bun|node|deno)$/.test(verify ?? '')) {
    throw new UsageError(
      `--verify got only \`${verify}\`. Put the whole command in quotes, as in --verify "npm test".`,
    );
  }
  return {
    paths: parsed._.map(String),
    check,
    diff,
    staged,
    doctor,
    verify,
    only,
    skip,
    unsafe,
    assumeEsm,
    ignore,
    gitignore,
    verbose,
    reporter,
    stdinFilename,
  };
}

function rejectConflicts({ paths, check, diff, staged, doctor, verify, reporter, stdinFilename }: Flags): void {
  const [mode] = Object.entries({ check, diff, staged, 'stdin-filename': stdinFilename }).find(([, on]) => on) ?? [];
  if (verify && mode) throw new UsageError(`--verify rewrites files in place, so it does not go with --${mode}.`);
  if (doctor && (verify || mode)) {
    throw new UsageError(`--doctor is a report of its own, so it does not go with --${mode ?? 'verify'}.`);
  }
  if (doctor && reporter !== undefined && reporter !== 'pretty' && reporter !== 'json') {
    throw new UsageError(`--doctor has no ${reporter} form; its reporters are pretty and json.`);
  }
  if (stdinFilename !== undefined && (staged || paths.length > 0)) {
    throw new UsageError('--stdin-filename reads standard input, so it takes neither paths nor --staged.');
  }
  if (diff && reporter !== undefined && reporter !== 'pretty') {
    throw new UsageError(`--diff and --reporter ${reporter} both print to standard output; choose one.`);
  }
  if (paths.includes('')) throw new UsageError('a path is empty.');
}
