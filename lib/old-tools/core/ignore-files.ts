import { resolve } from 'node:path';
import { ignore } from '../../libraries';
import { memo } from '../../memo';
import { isBelow, relativePath } from '../../project/paths';
import type { ToolRun } from './tool';

const rulesIn = memo((text: string) => ignore()({ ignorecase: false }).add(text));

/** Whether rules in the style of .gitignore, which start from `folder`, leave a file out. */
export function isIgnoredBy(rules: string, folder: string, path: string): boolean {
  return rules !== '' && isBelow(folder, path) && rulesIn(rules).ignores(relativePath(folder, path));
}

/** The same for a file of such rules in the run's folder. */
export function isListedIn({ project, cwd }: ToolRun, ignoreFile: string, path: string): boolean {
  return isIgnoredBy(project.disk.textOf(resolve(cwd, ignoreFile)) ?? '', cwd, path);
}
