import { semver } from '../libraries';
import type { Package } from '../project/package';

const NEWEST = '9999.0.0';

/**
 * Whether a package's version lies in a range. A declared range can admit versions on both sides. One with no upper
 * end, or a tag, installs the newest.
 */
export function isWithin({ version, origin }: Package, range: string): boolean | 'maybe' {
  const { intersects, satisfies, subset, validRange } = semver();
  // A pre-release counts as the release that it leads to.
  const stated = version.replace(/(?<=\d)[-+][\w.-]+/g, '');
  if (origin !== 'declared') return satisfies(stated, range);
  if (!validRange(stated) || satisfies(NEWEST, stated)) return satisfies(NEWEST, range);
  return subset(stated, range) || (intersects(stated, range) && 'maybe');
}
