import type { Place } from '../scope';

export type LeftoverKind =
  'package script' | 'shell script' | 'workflow' | 'string' | 'template' | 'document' | 'build output' | 'skipped file';

/** An old or missing attribute in a place that no run rewrites. */
export interface Leftover extends Place {
  kind: LeftoverKind;
  /** It runs, or becomes code that runs. A document or a test's data does neither. */
  fails: boolean;
  /** It is build output that is older than its source, so only the next build can tell. */
  isStale?: boolean;
  /** Missing for one that does no harm. */
  remedy?: string;
  /** For stale output: the command that builds its package. */
  command?: string;
  /** For other output of a source that has `with`: the packages of the tools that may have written it. */
  builtBy?: string[];
  /** A run on the output cannot fix it, as where only the source shows that it loads JSON. */
  needsRebuild?: boolean;
}
