// What the doctor finds. It is also the JSON report, whose fields docs/troubleshooting.md lists.
import type { ToolVersion } from '../reason';

/** What a failure can stop. */
export const STAGES = ['node', 'build', 'test', 'lint'] as const;
export type Stage = (typeof STAGES)[number];

export interface Place {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  line: number;
  message: string;
}

export const byPlace = (a: Place, b: Place): number => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1);

export interface Diagnosis {
  /** `incomplete`: nothing was seen to fail, but some of the project could not be judged. */
  verdict: 'fails' | 'incomplete' | 'healthy';
  fails: Stage[];
  source: SourceState;
  tools: ToolState[];
  dependencies: Dependencies;
  leftovers: Leftover[];
}

export interface SourceState {
  files: number;
  /** The findings that a run would fix, would hold back without --unsafe, and has no fix for. */
  wouldFix: number;
  heldBack: number;
  left: number;
  failing: (Place & { fix: 'safe' | 'unsafe' | 'none'; fails: Stage; remedy?: string })[];
  /** The files that could not be read or parsed. */
  unchecked: Place[];
}

export interface ToolState extends ToolVersion {
  /** This version is not known to reject `with`. */
  takesAttributes: boolean;
  /** It has a problem, or a tool that it brings along has. */
  isInTheWay: boolean;
  problems: ToolProblem[];
}

export interface ToolProblem {
  code: string;
  cause: string;
  remedy: string;
  commands: string[];
  /** How many findings it holds back, and whether the plan has a step for it. */
  findings: number;
  isInPlan: boolean;
  /** The imports whose `with` it rejects or drops today, and what then fails. */
  places: Place[];
  fails?: Stage;
  /** Those that it would reject, where it may not read them. */
  doubtfulPlaces: Place[];
}

export interface Dependencies {
  /** How many installed copies were looked at. */
  checked: number;
  /** Why some could not be, and the commands that let them be. */
  gaps: string[];
  gapCommands: string[];
  failing: FailingPackage[];
  /** Those that only draw a bundler's warning. */
  warned: FailingPackage[];
}

export interface FailingPackage {
  name: string;
  version: string;
  path: string;
  /** The name that it is installed under, where that is not its own. */
  alias?: string;
  /** The direct dependency that brings it, which may be itself, and the folder of the package that has that one. */
  broughtBy?: string;
  neededIn: string;
  isGlobal: boolean;
  places: Place[];
  fails: Stage[];
  /** What has to be known or done besides the commands. */
  remedies: string[];
  /** Lines for a POSIX shell in `runIn`. `setup` is needed once, for all of a project's patches. */
  setup: string[];
  commands: string[];
  runIn: string;
}

/** An old or missing attribute in a place that no run rewrites. */
export interface Leftover extends Place {
  kind:
    | 'package script'
    | 'shell script'
    | 'workflow'
    | 'string'
    | 'template'
    | 'document'
    | 'build output'
    | 'skipped file';
  /** It runs, or becomes code that runs. A document or a test's data does neither. */
  fails: boolean;
  remedy?: string;
  /** It is output that is older than its source, so only the next build, with `command`, can tell. */
  isStale?: boolean;
  command?: string;
  /** The tools that may have written the output. */
  builtBy?: string[];
  /** A run on the output cannot fix it. */
  needsRebuild?: boolean;
}
