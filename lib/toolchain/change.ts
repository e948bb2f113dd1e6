import type { Target } from '../project/resolve';

/** What a fix does, as far as a tool could mind. */
export interface Change {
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
  /** For `keys`: it has its attribute already. */
  hasAttribute?: boolean;
  /** For a static `keys`: the keys that the code names, if that is all it reads. */
  keys?: readonly string[];
  target?: Target;
}
