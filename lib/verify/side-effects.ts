// What a command is seen to do besides checking. No such list is complete, so snapshot.ts also saves the user's work.
import type { Command } from '../project/shell';

/** A row fits a command that has such a program, and such an argument. */
const EFFECTS: { does: string; program?: RegExp; argument?: RegExp; unless?: RegExp }[] = [
  { does: 'fixes files', argument: /^--(?:fix(?!-dry)|write|apply|update(?:Snapshot|-snapshots)?\b)|^fix$|:fix$/ },
  { does: 'fixes files', program: /^prettier$/, argument: /^-[a-z]{0,2}w[a-z]{0,2}$/ },
  { does: 'fixes files', program: /^dprint$/, argument: /^fmt$/ },
  { does: 'fixes files', program: /^oxfmt$/, unless: /^--(?:check|list-different)$/ },
  { does: 'fixes files', program: /^vue-cli-service$/, argument: /^lint$/, unless: /^--no-fix$/ },
  { does: 'fixes files', program: /^(?:jest|vitest|ava|playwright|bun)$/, argument: /^-[a-z]{0,2}u[a-z]{0,2}$/ },
  { does: 'writes a file', program: /^(?:tee|sponge)$/ },
  { does: 'watches', program: /^(?:nodemon|onchange|chokidar|watch)$/ },
  { does: 'watches', argument: /^(?:--)?watch(?:All)?(?:=true)?$/ },
  {
    does: 'watches',
    program: /^(?:tsc|vue-tsc|rollup|webpack|vitest|mocha|ava)$/,
    argument: /^-[a-z]{0,2}w[a-z]{0,2}$/,
  },
  { does: 'opens a window', program: /^cypress$/, argument: /^open$/ },
  { does: 'serves', program: /^(?:serve|http-server|live-server|sirv|start-server-and-test|webpack-dev-server)$/ },
  { does: 'serves', argument: /^(?:serve|dev|start|preview|--ui|--open)$/ },
  { does: 'serves', program: /^vite$/, unless: /^build$/ },
  { does: 'links', argument: /^link$/ },
  { does: 'deploys', program: /^(?:vercel|netlify|gh-pages|surge|firebase|rsync|scp)$/ },
  { does: 'deploys', argument: /^(?:deploy|push)(?:$|:)/ },
  { does: 'publishes', program: /^(?:semantic-release|release-it|np|bumpp)$/ },
  { does: 'publishes', argument: /^(?:publish|release)(?:$|:)/ },
];

/** Nothing for a command that only checks, as far as its words show. */
export function sideEffectOf({ program, words, outputFile }: Command): string | undefined {
  if (outputFile !== undefined) return `writes to ${outputFile}`;
  if (program === 'echo' || words.includes('--dry-run')) return undefined;
  // `--watch false` does not watch, and `--mode dev` does not serve.
  const args = words.filter(
    (_, index) => index > 0 && words[index + 1] !== 'false' && !/^--(?:mode|env|project)$/.test(words[index - 1] ?? ''),
  );
  const has = (pattern: RegExp): boolean => args.some((word) => pattern.test(word));
  return EFFECTS.find(
    (row) =>
      (row.program?.test(program) ?? true) && (!row.argument || has(row.argument)) && !(row.unless && has(row.unless)),
  )?.does;
}
