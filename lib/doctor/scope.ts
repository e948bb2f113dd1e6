import { basename, dirname, resolve } from 'node:path';
import type { DetailedFinding, FileReport } from '../engine/findings';
import { memo } from '../memo';
import type { Manifest } from '../project/manifest';
import { displayPath, isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { realPathOf } from '../project/real-path';
import { toolsOf } from '../tools/find';
import type { ToolUse } from '../tools/tool';
import { UsageError } from '../usage-error';
import type { NamedPaths } from './named-paths';

/** What the doctor needs of the command. */
export interface Request extends NamedPaths {
  project: Project;
  /** The files that a run checks, and what it found in them. */
  scripts: string[];
  reports: FileReport[];
  /** The files in and below a folder, without those that git ignores. */
  listFiles(folder: string): string[];
  /** Whether the `ignore` setting covers a file. */
  ignores(path: string): boolean;
  /** Checks one more file. `isOutput` is for what a build wrote, which no tool reads again. */
  check(path: string, isOutput?: boolean): DetailedFinding[];
  /** The words that start this tool from a folder, and the script that they start. */
  ownCommandIn(folder: string): string[];
  ownScript: string;
  onProgress(done: number, total: number): void;
}

/** The part of a project that the doctor is asked about. */
export interface Scope extends Request {
  /** Its files of every kind. */
  files: string[];
  /** Its own packages, the outer ones first. */
  packages: Manifest[];
  tools: ToolUse[];
  /** Whether a run skips a file because git ignores it or a submodule holds it. */
  isSkipped(path: string): boolean;
}

export function scopeOf(request: Request): Scope {
  const { project, paths, scripts, ignores } = request;
  const { disk, manifestsAbove } = project;
  if (request.isOnlyGlobal) return { ...request, files: [], packages: [], tools: [], isSkipped: () => false };
  const filesIn = memo((folder: string) => new Set(request.listFiles(folder)));
  const named = (paths.length > 0 ? paths : ['.']).map((path) => realPathOf(resolve(path))).filter(disk.kindOf);
  const listed = named.flatMap((path) => (disk.isFile(path) ? path : [...filesIn(path)]));
  const files = [...new Set([...listed, ...scripts])].filter((path) => !ignores(path));

  // A glob names no path, and starts from the working folder.
  const folders = named.length > 0 ? named.map((path) => (disk.isFile(path) ? dirname(path) : path)) : [process.cwd()];
  const malformed = folders.map((folder) => manifestsAbove(folder)[0]?.problem).find(Boolean);
  if (malformed) throw new UsageError(`${displayPath(malformed.path)} ${malformed.cause}.`);
  const inner = files.filter((path) => basename(path) === 'package.json' && !isInstalled(path)).map(dirname);
  const manifests = new Set([...folders, ...inner].flatMap((folder) => manifestsAbove(folder)[0] ?? []));
  const packages = [...manifests].sort((a, b) => a.folder.length - b.folder.length);

  const roots = folders.map(
    (folder) => disk.repositoryRootOf(folder) ?? manifestsAbove(folder).at(-1)?.folder ?? folder,
  );
  const checked = new Set(scripts);
  const isSkipped = (path: string): boolean =>
    !checked.has(path) && !ignores(path) && !roots.some((root) => filesIn(root).has(path));
  return { ...request, files, packages, tools: packages.flatMap((each) => toolsOf(project, each)), isSkipped };
}
