import { existsSync } from 'node:fs';
import { FAIL_LEVELS, REPORTERS } from '../engine/settings';
import { levenshtein, yargsParser } from '../libraries';
import { camelCased } from '../text/wording';
import { UsageError } from '../usage-error';
import { withFlagsKeptByNpm } from './npm-flags';
import { type Flags, OPTIONS } from './options';

export type Request = Flags | 'help' | 'version';

const CHOICES: Record<string, readonly string[]> = { reporter: REPORTERS, 'fail-on': FAIL_LEVELS };
const ONE_COMMAND = '--verify takes one command or none, as in --verify "npm run lint && npm test".';

export function parseFlags(args: string[]): Request {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const words = args.slice(0, end);
  if (words.some((word) => /^(?:-h|--help(?:=true)?)$/.test(word))) return 'help';
  if (words.some((word) => /^--version(?:=true)?$/.test(word))) return 'version';

  const options = [...OPTIONS];
  const parsed = yargsParser()([...words.map(normalised), ...args.slice(end)], {
    boolean: options.flatMap(([name, { value }]) => (value ? [] : name)),
    string: options.flatMap(([name, { value }]) => (value ? name : [])),
    configuration: { 'parse-positional-numbers': false, 'camel-case-expansion': false },
  });
  const values = options.flatMap(([name]) => (name in parsed ? [[camelCased(name), valueOf(name, parsed[name])]] : []));
  const flags = { ...Object.fromEntries(values), paths: parsed._ } as Flags;
  rejectConflicts(flags);
  return withFlagsKeptByNpm(flags);
}

/** Gives a flag its one spelling, and refuses what the parser would take silently. */
function normalised(word: string, index: number, words: string[]): string {
  if (!/^-./s.test(word)) return word;
  const [, dashes, negation = '', spelling = '', value] = /^(--?)(no-)?([a-z][^=]*)(?:=(.*))?$/is.exec(word) ?? [];
  const name = spelling.replace(/^dry(?:-run)?$/, 'check').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const option = dashes === '--' ? OPTIONS.get(name) : undefined;
  // Hooks put file names after the flags with no `--` between, and a name can start with a dash.
  if ((!option || value !== undefined) && existsSync(word)) return `./${word}`;
  if (!option) throw new UsageError(`${word.split('=')[0]} is not a flag. ${hintForFlag(negation + spelling)}`);

  if (name === 'verify' && !negation) return normalisedVerify(value, words[index + 1]);
  // The parser reads any value but `true` as false, and `--check=src` would then rewrite files.
  if (!option.value && value !== undefined && (negation || !/^(?:true|false)$/.test(value)))
    throw new UsageError(`${word}: --${name} takes no value but true or false. Nothing was changed.`);
  return `--${negation}${name}${value === undefined ? '' : `=${value}`}`;
}

/** `--verify=true` is the bare flag, whose value is empty, and not the shell's `true`. */
function normalisedVerify(value: string | undefined, next: string | undefined): string {
  if (value === 'true') return '--verify=';
  if (value === 'false') return '--no-verify';
  // An empty command, as from a variable that is not set, is not the same as none.
  if ((value ?? next)?.trim() === '' || /^(?:[01]|true|false|yes|no|on|off)$/i.test(value ?? ''))
    throw new UsageError(ONE_COMMAND);
  // Its first argument would pass for a path, and the run for a success.
  if (/^(?:p?npm|npx|yarn|bun|node|deno)$/.test(value ?? next ?? ''))
    throw new UsageError(`--verify got only \`${value ?? next}\`. Put the command in quotes: --verify "npm test".`);
  return value === undefined ? '--verify' : `--verify=${value}`;
}

/** Of a flag that is given twice, the last counts, unless it is a list. */
function valueOf(name: string, parsed: unknown): unknown {
  const values = [parsed].flat();
  const last = values.at(-1);
  if (name === 'verify') {
    if (values.filter(Boolean).length > 1) throw new UsageError(ONE_COMMAND);
    return last === '' ? true : last || undefined;
  }
  const { value, isList } = OPTIONS.get(name) ?? {};
  if (value && values.some((each) => each === false || (each === '' && name !== 'explain')))
    throw new UsageError(`--${name} needs a value. See --help.`);
  if (CHOICES[name]?.includes(last as string) === false)
    throw new UsageError(`--${name} takes one of ${CHOICES[name].join(', ')}, and not "${String(last)}".`);
  return isList ? values : last;
}

function rejectConflicts({ paths, check, diff, staged, doctor, verify, format, reporter, stdinFilename }: Flags): void {
  const [mode] = Object.entries({ check, diff, staged, 'stdin-filename': stdinFilename }).find(([, on]) => on) ?? [];
  const [writer] = Object.entries({ verify, format }).find(([, on]) => on) ?? [];
  if (writer && mode) throw new UsageError(`--${writer} rewrites files in place, so it does not go with --${mode}.`);
  if (doctor && (writer ?? mode))
    throw new UsageError(`--doctor is a report of its own, so it does not go with --${mode ?? writer}.`);
  if (doctor && reporter !== undefined && reporter !== 'pretty' && reporter !== 'json')
    throw new UsageError(`--doctor has no ${reporter} form; its reporters are pretty and json.`);
  if (stdinFilename !== undefined && (staged || paths.length > 0))
    throw new UsageError('--stdin-filename reads standard input, so it takes neither paths nor --staged.');
  if (diff && reporter !== undefined && reporter !== 'pretty')
    throw new UsageError(`--diff and --reporter ${reporter} both print to standard output; choose one.`);
  if (paths.includes('')) throw new UsageError('a path is empty.');
}

function hintForFlag(name: string): string {
  if (/^(?:fix|write|apply|w)$/.test(name)) return 'A run fixes files by default, so leave it out.';
  const meant = closestTo(name, [...OPTIONS.keys(), 'dry-run', 'no-gitignore']);
  return meant === undefined ? 'See --help.' : `Did you mean --${meant}?`;
}

/** The name that a misspelt one was most likely meant to be. */
export function closestTo(written: string, names: readonly string[]): string | undefined {
  const nearest = levenshtein().closest(written, names);
  return levenshtein().distance(written, nearest) <= 2 ? nearest : undefined;
}
