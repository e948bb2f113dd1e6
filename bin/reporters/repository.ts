import { relative } from 'node:path';
import { isInside, toPosix } from '../../lib/project/paths';
import { repositoryRootOf } from '../files/git';
import type { FileReport, Report } from '../report';

/** GitHub takes every path from the repository's root. A checkout that was downloaded has no `.git` to mark that. */
export function fromRepositoryRoot(report: Report): { root: string; files: FileReport[] } {
  const [folder, workspace] = [process.cwd(), process.env.GITHUB_WORKSPACE];
  const root = repositoryRootOf(folder) ?? (workspace && isInside(workspace, folder) ? workspace : folder);
  return { root, files: report.files().map((file) => ({ ...file, path: toPosix(relative(root, file.path)) })) };
}
