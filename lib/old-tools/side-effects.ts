// What a command is seen to do besides checking. No such list is complete, so snapshot.ts is the net below it.
import type { Command } from '../project/shell';

/** By its program, or by one of its words. */
const EFFECTS: [does: string, programs: RegExp, words: RegExp][] = [
  ['fixes files', /^$/, /^--(?:fix(?!-dry)|write|apply|update(?:Snapshot|-snapshots)?\b)|^fix$|:fix$/],
  ['writes a file', /^(?:tee|sponge)$/, /^$/],
  ['watches', /^(?:nodemon|onchange|chokidar|watch)$/, /^(?:--)?watch(?:All)?(?:=true)?$/],
  [
    'serves',
    /^(?:serve|http-server|live-server|sirv|start-server-and-test|webpack-dev-server)$/,
    /^(?:serve|dev|start|preview|--ui|--open)$/,
  ],
  ['links', /^$/, /^link$/],
  ['deploys', /^(?:vercel|netlify|gh-pages|surge|firebase|rsync|scp)$/, /^(?:deploy|push)(?:$|:)/],
  ['publishes', /^(?:semantic-release|release-it|np|bumpp)$/, /^(?:publish|release)(?:$|:)/],
];

/** Nothing for a command that only checks, as far as its words show. */
export function sideEffectOf(command: Command): string | undefined {
  const { program, words, outputFile } = command;
  const args = words.slice(1);
  if (outputFile !== undefined) return `writes to ${outputFile}`;
  if (program === 'echo' || args.includes('--dry-run')) return undefined;
  const flags = args.filter(
    (word, index) =>
      word !== '' && args[index + 1] !== 'false' && !/^--(?:mode|env|project)$/.test(args[index - 1] ?? ''),
  );
  const fits = ([, programs, pattern]: (typeof EFFECTS)[number]): boolean =>
    programs.test(program) || flags.some((word) => pattern.test(word));
  return effectInOwnSpelling(command) ?? EFFECTS.find(fits)?.[0];
}

function effectInOwnSpelling({ program, words }: Command): string | undefined {
  // `-lw` is `-l` and `-w`.
  const args = words
    .slice(1)
    .flatMap((word) => (/^-[a-z]{2,3}$/i.test(word) ? [...word.slice(1)].map((letter) => `-${letter}`) : word));
  const has = (...flags: string[]): boolean => flags.some((flag) => args.includes(flag));
  const fixes =
    (program === 'prettier' && has('-w')) ||
    (program === 'dprint' && has('fmt')) ||
    (program === 'oxfmt' && !has('--check', '--list-different')) ||
    (program === 'vue-cli-service' && has('lint') && !has('--no-fix')) ||
    (/^(?:jest|vitest|ava|playwright|bun)$/.test(program) && has('-u'));
  if (fixes) return 'fixes files';
  if (/^(?:tsc|vue-tsc|rollup|webpack|vitest|mocha|ava)$/.test(program) && has('-w')) return 'watches';
  if (program === 'cypress' && has('open')) return 'opens a window';
  return program === 'vite' && !has('build') ? 'serves' : undefined;
}
