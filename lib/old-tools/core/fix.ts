import type { Target } from '../../project/targets';
import type { LoaderRequest } from '../../syntax/loader-request';

/** What a fix does, as far as a tool could mind. */
export interface Fix {
  /** What the code is once it is fixed: a declaration, or an `import()`. */
  form: 'static' | 'dynamic';
  /**
   * What it is today:
   * - `assert`: an assertion, or a draft of the syntax
   * - `prefix`: a loader prefix
   * - `default`: an import with no attribute that needs only the default export
   * - `keys`: an import that needs more than that
   * - `require`: the host's own `require`
   * - `run-time`: a read that a bundler leaves alone, through `createRequire` or `fs`
   */
  from: 'assert' | 'prefix' | 'default' | 'keys' | 'require' | 'run-time';
  /** The `type` that it asks for once it is fixed. */
  type: string | undefined;
  target?: Target;
  /** It has its attribute already. */
  hasAttribute?: boolean;
  /** The fix leaves it without an attribute. */
  omitsAttribute?: boolean;
  /** The specifier of an `import()` is a template. */
  isTemplate?: boolean;
  /** For a static `keys`: the keys that the code names, if that is all it reads. */
  keys?: readonly string[];
  /** The fix takes the keys with a pattern, and not one by one as `data.key`. */
  destructures?: boolean;
  /** For `prefix`. */
  request?: LoaderRequest;
}

/** What decides a fix's kinds. */
export type FixShape = Pick<Fix, 'form' | 'from' | 'type' | 'omitsAttribute'>;

const writes = ({ omitsAttribute }: FixShape): boolean => !omitsAttribute;
const adds = (fix: FixShape): boolean => writes(fix) && fix.from !== 'assert';

/** A fix is of several kinds. The last four also take one that leaves the attribute out. */
export const FIX_KINDS = {
  attribute: { title: 'every attribute', fits: writes },
  static: { title: 'static imports', fits: (fix) => writes(fix) && fix.form === 'static' },
  dynamic: { title: '`import()`', fits: (fix) => writes(fix) && fix.form === 'dynamic' },
  swap: { title: '`assert`', fits: ({ from }) => from === 'assert' },
  'static-swap': { title: 'static `assert`', fits: ({ from, form }) => from === 'assert' && form === 'static' },
  added: { title: 'new attributes', fits: adds },
  'added-static': { title: 'new static attributes', fits: (fix) => adds(fix) && fix.form === 'static' },
  json: { title: 'new JSON attributes', fits: (fix) => adds(fix) && fix.type === 'json' },
  css: { title: 'new CSS imports', fits: (fix) => adds(fix) && fix.type === 'css' },
  text: { title: 'new text imports', fits: (fix) => adds(fix) && fix.type === 'text' },
  require: { title: '`require`, `fs`', fits: ({ from }) => from === 'require' || from === 'run-time' },
  'run-time': { title: '`createRequire`, `fs`', fits: ({ from }) => from === 'run-time' },
  prefix: { title: 'loader prefixes', fits: ({ from }) => from === 'prefix' },
  named: { title: 'named imports', fits: ({ from, form }) => from === 'keys' && form === 'static' },
  'new-default': { title: 'new default imports', fits: ({ from }) => ['keys', 'require', 'run-time'].includes(from) },
  'new-json-file': {
    title: '`require`, `fs`, prefixes',
    fits: ({ from, type }) => type === 'json' && ['prefix', 'require', 'run-time'].includes(from),
  },
} satisfies Record<string, { title: string; fits(fix: FixShape): boolean }>;

export type FixKind = keyof typeof FIX_KINDS;

export const kindsOf = (fix: FixShape): FixKind[] =>
  (Object.keys(FIX_KINDS) as FixKind[]).filter((kind) => FIX_KINDS[kind].fits(fix));
