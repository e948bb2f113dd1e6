import { basename, dirname, resolve } from 'node:path';
import { displayPath, isInstalled } from '../../lib/project/paths';
import { listFiles } from '../files/list';
import type { Run } from '../run';
import { UsageError } from '../usage-error';
import { isFile, realPathOf } from './disk';
import type { PackageFolder } from './loading/entries';

/** The part of a project that the paths name. */
export interface Scope {
  /** Its files of every kind, and the ones among them that a run checks. */
  files: string[];
  scripts: string[];
  /** Its own packages, the outer ones first. */
  packages: PackageFolder[];
}

const SAMPLES = /(?:^|[/._-])(?:tests?|specs?|e2e|(?:test)?fixtures?|snap(?:shots?)?|mocks?|testdata)(?=$|[/._-])/i;

/** Tests and their data hold old syntax on purpose, and packages that nobody installs. */
export const isTestMaterial = (path: string): boolean => SAMPLES.test(displayPath(path));

export function scopeOf(paths: string[], { project, configuration, source }: Run): Scope {
  const usesGitignore = configuration.preferencesIn(process.cwd()).gitignore ?? true;
  const named = (paths.length > 0 ? paths : ['.']).flatMap((path) => realPathOf(resolve(path)) ?? []);
  const folders = named.filter((path) => !isFile(path));
  const listed = folders.flatMap((folder) => listFiles(folder, usesGitignore));
  const files = [...new Set([...listed, ...named.filter(isFile), ...source.files])].filter(
    (path) => !configuration.ignores(path),
  );

  const around = named.length > 0 ? named.map((path) => (isFile(path) ? dirname(path) : path)) : [process.cwd()];
  const within = files.filter((path) => basename(path) === 'package.json' && !isInstalled(path)).map(dirname);
  const nearest = around.flatMap((folder) => project.manifestsAbove(folder)[0] ?? []);
  const malformed = nearest.find(({ problem }) => problem)?.problem;
  if (malformed) throw new UsageError(`${displayPath(malformed.path)} ${malformed.cause}.`);
  const manifests = new Set([...nearest, ...within.flatMap((folder) => project.manifestsAbove(folder)[0] ?? [])]);
  const packages = [...manifests].sort((a, b) => a.folder.length - b.folder.length);
  return { files, scripts: source.files, packages };
}
