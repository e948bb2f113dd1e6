import type { FileReport } from '../engine/findings';
import type { PackageFolder } from '../project/entry-points';
import type { Manifest } from '../project/manifest';
import type { Project } from '../project/project';

/** The part of a project that the doctor is asked about, and what it needs of the command. */
export interface Scope {
  project: Project;
  /** Its files of every kind, and the ones among them that a run checks. */
  files: string[];
  scripts: string[];
  /** Its own packages, the outer ones first. */
  packages: Manifest[];
  /** Installed packages that were named, and that belong to no project, as after a global install. */
  globalPackages: PackageFolder[];
  /** Installed files that were named. They count as loaded, however their package comes to load them. */
  namedFiles: string[];
  /** What a check of the scripts found. */
  reports: FileReport[];
  /** Whether a run passes over a file unasked, because git ignores it or a submodule holds it. */
  isSkipped(path: string): boolean;
  /**
   * Checks other files, as a run that names them would. `isOutput` is for what a build wrote, which no tool reads
   * again.
   */
  check(paths: string[], isOutput?: boolean): FileReport[];
  /** The words that start this tool from a folder. */
  ownCommandIn(folder: string): string[];
  /** The file that starts it, with forward slashes. */
  ownScript: string;
  onProgress(done: number, total: number): void;
}

/** A line that the report points at. */
export interface Place {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  line: number;
  message: string;
}

export type Fault = Omit<Place, 'path'>;

export interface FileFaults {
  path: string;
  faults: Fault[];
}

/** What a failure can stop. */
export const STAGES = ['node', 'build', 'test', 'lint'] as const;
export type FailedStage = (typeof STAGES)[number];

export function byPlace(a: Place, b: Place): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}
