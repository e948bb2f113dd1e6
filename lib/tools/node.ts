import { type Entries, filesMatching, modulesNamed } from './core/entries';
import type { Job, Tool } from './core/tool';

const TEST_FILES = ['**/*[.\\-_]test.?([cm])[jt]s', '**/test?(-*).?([cm])[jt]s', '**/test/**/*.?([cm])[jt]s'];

export const PRELOAD_FLAGS = ['r', 'require', 'import', 'loader', 'experimental-loader'];

/** The script of a command that is spelt as Node's is, or its tests. */
export function scriptOf(job: Job): Entries | undefined {
  const paths = job.args.positionals.filter((word) => word !== 'watch');
  if (job.args.has('test')) return modulesNamed(job, paths) ?? filesMatching(job, TEST_FILES);
  return modulesNamed(job, paths.slice(0, 1));
}

export const node: Tool = {
  name: 'node',
  title: 'Node',
  role: 'runtime',
  programs: ['node', 'nodemon'],
  valueFlags: [
    ...PRELOAD_FLAGS,
    'C',
    'conditions',
    'e',
    'eval',
    'p',
    'print',
    'env-file',
    'test-reporter',
    'w',
    'ext',
    'ignore',
  ],
  entries: scriptOf,
};

/** For a config that Node loads if it is JavaScript. Something else has to load one in TypeScript. */
export const nodeForJavaScript = (path: string): Tool | undefined => (/\.[cm]?js$/.test(path) ? node : undefined);
