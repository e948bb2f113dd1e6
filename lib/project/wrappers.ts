// The programs that start another command, such as npx, c8 and concurrently.
import { packageNameOf } from './paths';
import { type Command, commandOf, commandsIn } from './shell';

const byProgram = (rows: Record<string, string>): Map<string, string[]> =>
  new Map(Object.entries(rows).flatMap(([names, flags]) => names.split(' ').map((name) => [name, flags.split(' ')])));

/** The first operand starts the command. Each row lists the flags that take a value. */
const PREFIXES = byProgram({
  'npx bunx pnpx pnx nlx': '-p --package -w --workspace --prefix --registry',
  'c8 nyc': '-r --reporter -x --exclude -n --include -c --config -e --extension -o --src -i --require --report-dir',
  'dotenv dotenv-cli env-cmd': '-e -c -v -f --file --environments',
  'env exec command time timeout nice nohup sudo xargs xvfb-run xvfb-maybe tini dumb-init corepack': '-u -s -n -I -P',
});

/** Each row lists the words that the command may follow. */
const MARKERS = byProgram({
  'dotenvx doppler infisical op onchange mise varlock percy wait-for-it.sh': '--',
  find: '-exec -execdir',
});

/** Each operand is a command line. Each row lists the flags that take a value. */
const LINES = byProgram({
  'concurrently conc': '-n --names -c --prefix-colors -p --prefix -s --success -m --max-processes --hide',
  'start-server-and-test start-test server-test': '',
});

/** Each row lists the flags whose value is a command line. */
const LINE_FLAGS = byProgram({
  'sh bash zsh': '-c -ec -lc',
  'npx chokidar glob': '-c --call --command --cmd',
  nodemon: '-x --exec',
  'tsc-watch tsup tsdown': '--onSuccess --on-success',
});

/** These also do work of their own. */
export const alsoCompiles = ({ program }: Command): boolean => /^(?:tsc-watch|tsup|tsdown)$/.test(program);

const COVERAGE_SUBCOMMAND = /^(?:report|check-coverage|merge|instrument)$/;
const NODEMON_FLAGS = '-w --watch -e --ext -i --ignore -d --delay --signal --config -x --exec'.split(' ');

/** The indexes of the words after the program, but for flags, their values, and numbers such as a timeout. */
export function operandsIn(words: string[], valueFlags: string[]): number[] {
  return [...words.keys()].filter(
    (index) =>
      index > 0 && !/^(?:-|\d+[sm]?$)/.test(words[index] ?? '') && !valueFlags.includes(words[index - 1] ?? ''),
  );
}

/** The values of a flag, as `--flag value` or `--flag=value`. */
export function valuesOf(words: string[], flags: string[]): string[] {
  return words.flatMap((word, index) => {
    const [name = ''] = word.split('=', 1);
    return !flags.includes(name) ? [] : name === word ? (words[index + 1] ?? []) : word.slice(name.length + 1);
  });
}

/** The commands that a wrapper starts. Empty for any other program. */
export function wrappedBy(command: Command): Command[] {
  const { program, words, cwd, env } = command;
  const [line] = valuesOf(words, LINE_FLAGS.get(program) ?? []);
  const prefixFlags = PREFIXES.get(program);
  const lineFlags = LINES.get(program);
  const [start] = prefixFlags ? operandsIn(words, prefixFlags) : [];
  if (program === 'command' && /^-v$/i.test(words[1] ?? '')) return [];
  if (start && COVERAGE_SUBCOMMAND.test(words[start] ?? '')) return [];
  if (start && (line === undefined || start < words.indexOf(line))) return [startedAt(command, start)];
  if (line !== undefined) {
    const commands = commandsIn(line, cwd, env);
    return program === 'nodemon' ? withArguments(commands, passedOnByNodemon(words)) : commands;
  }
  if (lineFlags)
    return operandsIn(words, lineFlags).flatMap((at) => commandsIn(lineOf(words[at] ?? '', program), cwd, env));
  if (program === 'cross-env-shell') {
    const rest = commandOf(words.slice(1), command);
    return commandsIn(rest.words.join(' '), cwd, rest.env);
  }
  const marker = words.findIndex((word) => MARKERS.get(program)?.includes(word));
  if (marker !== -1) return [startedAt(command, marker + 1)];
  return program === 'node' ? installedProgramOf(command) : [];
}

/** The command that starts at one of a wrapper's words, with the packages that the wrapper would fetch for it. */
export function startedAt(wrapper: Command, start: number): Command {
  const before = wrapper.words.slice(0, start);
  const started = commandOf(wrapper.words.slice(start), wrapper);
  if (!/^(?:npx|bunx|pnpx|pnx|nlx)$/.test(wrapper.program) && !/^npm .*exec| (?:dlx|x)\b/.test(before.join(' ')))
    return started;
  const named = valuesOf(before, ['-p', '--package']);
  const packages = (named.length > 0 ? named : started.words.slice(0, 1)).flatMap((word) => {
    const [, name, range = '*'] = /^((?:@[\w.-]+\/)?\w[\w.-]*)(?:@(.+))?$/.exec(word) ?? [];
    return name === undefined ? [] : { name, range };
  });
  return { ...started, packages };
}

/** Arguments that are added to a command line go to its last command. */
export const withArguments = (commands: Command[], extra: string[]): Command[] =>
  commands.map((each) => (each === commands.at(-1) ? { ...each, words: [...each.words, ...extra] } : each));

/** To start-server-and-test, one word is a script's name or an address. concurrently has `npm:name` for short. */
function lineOf(operand: string, program: string): string {
  if (!program.includes('test') || operand.includes(' ')) return operand.replace(/^(?:p?npm|yarn|bun):/, 'npm run ');
  return /:[\d/]/.test(operand) ? '' : `npm run ${operand}`;
}

function passedOnByNodemon(words: string[]): string[] {
  const isOwn = (word = ''): boolean => NODEMON_FLAGS.includes(word.split('=')[0] ?? '');
  return words.filter((word, index) => index > 0 && !isOwn(word) && !NODEMON_FLAGS.includes(words[index - 1] ?? ''));
}

/** `node --flag node_modules/jest/bin/jest.js` runs Jest, with that flag in NODE_OPTIONS. */
function installedProgramOf({ words, env, cwd }: Command): Command[] {
  const [start = 0] = operandsIn(words, '-r --require --import --loader --experimental-loader'.split(' '));
  const path = /(?:^|\/)node_modules\/(.+)/.exec(words[start] ?? '')?.[1]?.replace(/\.[cm]?js$/, '');
  if (path === undefined || start === 0) return [];
  const program = /\/(?:cli|index|bin|main|run)$/.test(path) ? packageNameOf(path) : `node_modules/${path}`;
  const NODE_OPTIONS = [env.NODE_OPTIONS, ...words.slice(1, start)].join(' ').trim();
  return [commandOf([program, ...words.slice(start + 1)], { cwd, env: { ...env, NODE_OPTIONS } })];
}
