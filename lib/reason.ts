/**
 * - `behaviour`: the code would behave differently, or nobody can tell
 * - `tool`: a tool of the project cannot take the result
 * - `install`: something is not installed or generated yet
 */
export type ReasonKind = 'behaviour' | 'tool' | 'install';

/** A change to the project that lifts a reason. `manifest` is the path of the package.json that it concerns. */
export type Remedy = { manifest: string } &
  /**
   * Has that package.json ask for `version` or later, or for the latest. A new major version of a bundler or a
   * framework is a project of its own.
   */
  (
    | { action: 'upgrade'; name: string; version: string; note?: string; isProject?: boolean }
    /** For a dependency of the direct one `through`, whose range already admits a good version. */
    | { action: 'update'; name: string; version: string; through: string }
    /** `missing` is a file that a tool of the project writes, once it is installed. */
    | { action: 'install'; missing?: string }
    /** The reason's advice says what to write. `setting` tells two edits with one code apart. */
    | { action: 'edit'; setting?: string }
  );

export interface ToolVersion {
  name: string;
  version: string;
  origin: 'installed' | 'locked' | 'declared';
  /** Its dependency chain, as in "tsup 7.2.0 → esbuild 0.18.20". */
  route: string;
}

/** Why a fix is not applied by default, or what is worth knowing once it is. Plain data. */
export interface Reason {
  /** Stable between releases. */
  code: string;
  kind: ReasonKind;
  /** A sentence that stands alone, without its full stop. */
  message: string;
  /** What to do about it, as a clause in the imperative. */
  advice: string;
  /** What is different once the fix is made. Code that fails has no behaviour to keep, so it gets the fix, and this. */
  afterwards?: string;
  remedy?: Remedy;
  /** There is no fix to apply, not even with `--unsafe`. */
  isManual?: boolean;
  /** For a doubt: the package or program that settles it, if a check that passes runs it. `typescript` for a type. */
  doubt?: string;
  /** The tool that has the limit. */
  tool?: ToolVersion;
  /** What only this place has, such as the other module that is involved. */
  detail?: string;
}

/** A reason as `--explain` and the manual give it. */
export interface DocumentedReason extends Reason {
  /** Code that has this reason. */
  example: string;
}

type Wording = Pick<DocumentedReason, 'message' | 'advice' | 'afterwards' | 'example'> &
  Partial<Pick<Reason, 'kind' | 'doubt'>>;

/** A reason for which the fix waits for `--unsafe`. */
export function unsafe(code: string, wording: Wording): DocumentedReason {
  return { code, kind: 'behaviour', ...wording };
}

/** A reason for which there is no fix. */
export function manual(code: string, wording: Wording): DocumentedReason {
  return { code, kind: 'behaviour', ...wording, isManual: true };
}

export const withDetail = (reason: Reason, detail: string): Reason => ({ ...reason, detail });

export const sentenceOf = ({ message, detail }: Reason): string =>
  detail === undefined ? message : `${message} (${detail})`;

/** What is so, and what to do about it if anything. */
export const withAdvice = ({ message, advice }: Reason): string => (advice ? `${message}: ${advice}.` : `${message}.`);
