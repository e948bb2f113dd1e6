import { existsSync } from 'node:fs';
import type { Options } from 'yargs';
import { FAIL_LEVELS, REPORTERS } from '../engine/settings';
import { yargs } from '../libraries';
import { camelCased } from '../text/wording';
import { UsageError } from '../usage-error';
import { type Flags, OPTIONS } from './options';
import { hintForFlag } from './suggestions';

export type Request = Flags | 'help' | 'version';

const MEANS_CHECK = /^--dry(?:-run)?(?=$|=)/;

export function parseFlags(written: string[]): Request {
  const end = written.includes('--') ? written.indexOf('--') : written.length;
  const args = written.map((arg, index) => {
    if (index >= end) return arg;
    return MEANS_CHECK.test(arg) ? arg.replace(MEANS_CHECK, '--check') : isDashedPath(arg) ? `./${arg}` : arg;
  });
  const flagWords = args.slice(0, end);
  if (flagWords.some((word) => /^(?:-h|--help(?:=true)?)$/.test(word))) return 'help';
  if (flagWords.some((word) => /^--version(?:=true)?$/.test(word))) return 'version';
  written.slice(0, end).forEach(rejectValueOfSwitch);
  const flags = parsePlain(args) ?? parseWithYargs(args, flagWords);
  rejectConflicts(flags);
  return withFlagKeptByNpm(flags);
}

/** yargs reads any value but `true` as false, and `--check=src` would then rewrite files. */
function rejectValueOfSwitch(word: string): void {
  const [, flag = '', value] = /^(--[^=]+)=(.*)/s.exec(word) ?? [];
  const name = dashed(flag.replace(MEANS_CHECK, '--check').replace(/^--(?:no-)?/, ''));
  const isBoolean = (value === 'true' || value === 'false') && !flag.startsWith('--no-');
  if (value === undefined || isBoolean || !isSwitch(`--${name}`) || isDashedPath(word)) return;
  const meansOff = /^(?:0|no|off|false)$/i.test(value) && !flag.startsWith('--no-');
  if (meansOff) throw new UsageError(`${flag} takes only true or false. Write \`${flag}=false\`. Nothing was changed.`);
  const meant = name === 'diff' && /\.(?:patch|diff)$/.test(value) ? `> ${value}` : existsSync(value) ? value : '';
  throw new UsageError(`${flag} takes no value. Write \`${`${flag} ${meant}`.trim()}\`. Nothing was changed.`);
}

/** Hooks put file names after the flags with no `--` between, and a name can start with a dash. */
function isDashedPath(arg: string): boolean {
  return arg.startsWith('-') && arg !== '-h' && !OPTIONS.has(arg.replace(/^--(?:no-)?/, '')) && existsSync(arg);
}

const dashed = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

const isSwitch = (arg: string): boolean =>
  arg.startsWith('--') && OPTIONS.has(arg.slice(2)) && !OPTIONS.get(arg.slice(2))?.value;

/** Paths and bare switches, which is what hooks pass. Starting yargs takes longer than checking a file. */
function parsePlain(args: string[]): Flags | undefined {
  const paths = args.filter((arg) => !isSwitch(arg));
  // yargs reads these words as the value of the switch before them.
  if (paths.some((arg) => /^(?:-|true$|false$)/.test(arg))) return undefined;
  return { ...Object.fromEntries(args.filter(isSwitch).map((arg) => [camelCased(arg.slice(2)), true])), paths };
}

function parseWithYargs(args: string[], flagWords: string[]): Flags {
  const unknown = flagWords.map((word) => /^--?([a-z][^=]*)/i.exec(word)?.[1]).find((name) => name && !isKnown(name));
  if (unknown)
    throw new UsageError(`${unknown.length > 1 ? '--' : '-'}${unknown} is not a flag. ${hintForFlag(unknown)}`);
  const options = [...OPTIONS].map(([name, { value, isList }]): [string, Options] => [
    name,
    value
      ? { type: 'string', array: isList, requiresArg: !value.startsWith('[') && name !== 'explain' }
      : { type: 'boolean' },
  ]);
  const parsed = yargs()()
    .locale('en')
    .help(false)
    .version(false)
    .parserConfiguration({ 'greedy-arrays': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .options(Object.fromEntries(options))
    .choices({ reporter: REPORTERS, 'fail-on': FAIL_LEVELS })
    .strictOptions()
    .fail((message: string | null, error?: Error) => {
      throw new UsageError(`${(message ?? error?.message ?? '').replace(/\s+/g, ' ')}. See --help.`);
    })
    .parseSync(args);

  const given = Object.fromEntries(
    [...OPTIONS].map(([name, { isList }]) => {
      const value = parsed[name];
      return [camelCased(name), Array.isArray(value) && !isList && name !== 'verify' ? value.at(-1) : value];
    }),
  ) as Omit<Flags, 'paths'>;
  const { only, skip, ignore, stdinFilename } = given;
  if ([only, skip, ignore, stdinFilename].flat().some((value) => value === '' || (value as unknown) === false)) {
    throw new UsageError('--only, --skip, --ignore and --stdin-filename each need a value. See --help.');
  }
  return { ...given, verify: verifyCommandOf(given.verify, flagWords), paths: parsed._.map(String) };
}

const isKnown = (name: string): boolean => OPTIONS.has(dashed(name).replace(/^no-/, ''));

function verifyCommandOf(value: unknown, words: string[]): Flags['verify'] {
  if (value === undefined) return undefined;
  // An empty command, as from a variable that is not set, is not the same as none.
  const isBare = value === '' && words.includes('--verify') && words[words.indexOf('--verify') + 1] !== '';
  if (isBare) return true;
  if (typeof value !== 'string' || value.trim() === '') {
    throw new UsageError('--verify takes one command or none, as in --verify "npm run lint && npm test".');
  }
  // Its first argument would pass for a path, and the run for a success.
  if (/^(?:p?npm|npx|yarn|bun|node|deno)$/.test(value)) {
    throw new UsageError(`--verify got only \`${value}\`. Put the whole command in quotes, as in --verify "npm test".`);
  }
  return value;
}

function rejectConflicts({ paths, check, diff, staged, doctor, verify, format, reporter, stdinFilename }: Flags): void {
  const [mode] = Object.entries({ check, diff, staged, 'stdin-filename': stdinFilename }).find(([, on]) => on) ?? [];
  const [writer] = Object.entries({ verify, format }).find(([, on]) => on) ?? [];
  if (writer && mode) throw new UsageError(`--${writer} rewrites files in place, so it does not go with --${mode}.`);
  if (doctor && (writer ?? mode))
    throw new UsageError(`--doctor is a report of its own, so it does not go with --${mode ?? writer}.`);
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

/**
 * In `npm run NAME --check`, npm keeps the flag and only sets a variable. Each of these makes the run write
 * nothing. No other is read, since an .npmrc can set any name.
 */
function withFlagKeptByNpm(flags: Flags): Flags {
  const isSet = (name: string): boolean =>
    !/^(?:false)?$/.test(process.env[`npm_config_${name.replace('-', '_')}`] ?? '');
  const name = ['staged', 'check', 'dry-run', 'doctor', 'diff', 'explain', 'verify'].find(isSet);
  const mode = (name === 'staged' || name === 'doctor') && flags.stdinFilename === undefined ? name : 'check';
  const isInForce =
    (name === 'verify' && flags.verify) ||
    flags.doctor ||
    flags.staged ||
    (mode === 'check' && (flags.check || flags.diff));
  if (name === undefined || isInForce) return flags;
  return { ...flags, [mode]: true, verify: undefined, format: undefined, keptByNpm: `--${name}` };
}
