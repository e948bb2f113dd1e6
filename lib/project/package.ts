/** A package that a project depends on, as far as the install, the lock file or package.json tells. */
export interface Package {
  /** Its own name, which under `npm:` is not the one that it is declared by. */
  name: string;
  /** For a package that is only declared, the range. */
  version: string;
  origin: 'installed' | 'locked' | 'declared';
  /** The commands that it installs. Not every lock file records them. */
  commands?: string[];
  /** What it brings along, so without its peers. */
  dependencyNames(): string[];
  dependency(name: string): Package | undefined;
}

/** `npm:real@range` installs another package under the declared name. */
export function withoutAlias(name: string, range: string): { name: string; range: string } {
  const [, real = name, rest = range] = /^npm:(@?[^@]+)@(.*)/.exec(range) ?? [];
  return { name: real, range: rest.replace(/^npm:/, '') };
}

export const keysOf = (...maps: unknown[]): string[] =>
  maps.flatMap((map) => (typeof map === 'object' && map !== null ? Object.keys(map) : []));
