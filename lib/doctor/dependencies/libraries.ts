// The installed files that a tool comes to through the project's imports.
import { dirname } from 'node:path';
import { memo } from '../../memo';
import { isInstalled, isRelative } from '../../project/paths';
import type { Project } from '../../project/project';
import { RESOLUTIONS } from '../../project/resolve';

/** `@scope/name` has its types in `@types/scope__name`. */
export const typesPackageOf = (specifier: string): string => `@types/${specifier.replace(/^@([^/]*)\//, '$1__')}`;

/** The files at which some of the project's own enter its dependencies. */
export function libraryEntriesOf(
  project: Project,
  sources: Iterable<string>,
  host: 'bundler' | 'typescript',
): string[] {
  const inFolder = memo((folder: string) =>
    memo((specifier: string) => {
      const find = (name: string): string | undefined => project.resolver.resolve(name, folder, RESOLUTIONS[host]);
      return [find(specifier), host === 'typescript' ? find(typesPackageOf(specifier)) : undefined];
    }),
  );
  const entries = [...sources].flatMap((path) =>
    project.graph
      .scanOf(path)
      .imports.filter(({ isTypeOnly }) => host === 'typescript' || !isTypeOnly)
      .flatMap(({ specifier = '.' }) => (isRelative(specifier) ? [] : inFolder(dirname(path))(specifier))),
  );
  return [...new Set(entries)].filter((path): path is string => path !== undefined && isInstalled(path));
}
