import type { Target } from '../project/targets';
import type { LoaderRequest } from '../syntax/loader-request';

/**
 * What the code is before its fix:
 * - `assert`: an assertion, or a draft of the syntax
 * - `prefix`: a loader prefix
 * - `default`: an import with no attribute that needs only the default export
 * - `keys`: an import that needs more than that
 * - `require`: the host's own `require`
 * - `run-time`: a read that a bundler leaves alone, through `createRequire` or `fs`
 */
export type Origin = 'assert' | 'prefix' | 'default' | 'keys' | 'require' | 'run-time';

/** What a fix does, as far as a tool could mind. */
export interface Fix {
  /** What the code is once it is fixed: a declaration, or an `import()`. */
  form: 'static' | 'dynamic';
  from: Origin;
  /** The `type` that it asks for once it is fixed. */
  type: string | undefined;
  target?: Target;
  /** It has its attribute already. */
  hasAttribute?: boolean;
  /** The fix leaves it without an attribute. */
  omitsAttribute?: boolean;
  /** The specifier of an `import()` is a template that starts with a folder, as `./locales/${name}.json` does. */
  isTemplate?: boolean;
  /** For a static `keys`: the keys that the code names, if that is all it reads. */
  keys?: readonly string[];
  /** The fix takes the keys with a pattern, and not one by one as `data.key`. */
  destructures?: boolean;
  /** A `require` that is cast to `typeof import(…)`, which an import has without a cast. */
  isCastToOwnType?: boolean;
  /** For `prefix`. */
  request?: LoaderRequest;
}

/** Selects fixes. An empty one selects every fix that writes an attribute. */
export interface FixPattern {
  form?: Fix['form'];
  from?: readonly Origin[];
  type?: string;
  /** It also selects a fix that leaves the attribute out. */
  evenWithoutAttribute?: true;
}

/** The code that had no attribute in either spelling. */
export const ADDED: readonly Origin[] = ['prefix', 'default', 'keys', 'require', 'run-time'];
export const ANY: readonly Origin[] = ['assert', ...ADDED];
/** The code that was no import, so that its fix gives the build a new input. */
export const REQUIRED: readonly Origin[] = ['require', 'run-time'];

export function selects({ form, from, type, evenWithoutAttribute }: FixPattern, fix: Fix): boolean {
  if (fix.omitsAttribute && !evenWithoutAttribute) return false;
  return (!form || form === fix.form) && (!from || from.includes(fix.from)) && (!type || type === fix.type);
}
