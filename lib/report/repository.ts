import { resolve } from 'node:path';
import type { FileReport } from '../engine/findings';
import { isInside, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import type { Report } from './report';

/** GitHub takes every path from the repository's root. A checkout that was downloaded has no `.git` to mark that. */
export function fromRepositoryRoot(report: Report, { disk }: Project): { root: string; files: FileReport[] } {
  const [folder, workspace] = [process.cwd(), process.env.GITHUB_WORKSPACE];
  const root = disk.repositoryRootOf(folder) ?? (workspace && isInside(workspace, folder) ? workspace : folder);
  return { root, files: report.files().map((file) => ({ ...file, path: relativePath(root, resolve(file.path)) })) };
}
