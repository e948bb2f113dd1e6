// What a project's other dependencies, as peers, make of an upgrade.
import { semver } from '../libraries';
import { declaredNames, type Manifest } from './manifest';
import type { Project } from './project';

export interface Upgrade {
  range: string;
  /** The dependencies that take no such version as their peer, and so have to move too. */
  companions: string[];
}

/** The widest range from `version` on whose newest release, which a manager installs, the peers still take. */
export function upgradeWithinPeers(project: Project, declarers: Manifest[], name: string, version: string): Upgrade {
  if (version === 'latest') return { range: version, companions: [] };
  const { major, minor, satisfies, validRange } = semver();
  const refusing = (newest: string): string[] => {
    const refuses = (manifest: Manifest, other: string): boolean => {
      const asked = project.packages.find(manifest, other)?.peers?.[name];
      return typeof asked === 'string' && validRange(asked) !== null && !satisfies(newest, asked);
    };
    return [...new Set(declarers.flatMap((each) => [...declaredNames(each)].filter((other) => refuses(each, other))))];
  };
  const newestPatch = `${major(version)}.${minor(version)}.9999`;
  const companions = refusing(major(version) === 0 ? newestPatch : `${major(version)}.9999.0`);
  const isTildeEnough = companions.length > 0 && refusing(newestPatch).length === 0;
  return isTildeEnough ? { range: `~${version}`, companions: [] } : { range: `^${version}`, companions };
}
