import { semver } from '../libraries';
import { memo } from '../memo';
import type { Package } from '../project/package';

export type Fit = boolean | 'maybe';

const NEWEST = '9999.0.0';

/**
 * Whether a package's version lies in a range. A declared range can admit versions on both sides. One with no upper
 * end, or a tag, installs the newest.
 */
export function isWithin({ version, origin }: Package, range: string): Fit {
  return (origin === 'declared' ? declaredFit : exactFit)(version)(range);
}

// A pre-release counts as the release that it leads to.
const released = (version: string): string => version.replace(/(?<=\d)[-+][\w.-]+/g, '');

const exactFit = memo((version: string) => memo((range: string): Fit => semver().satisfies(released(version), range)));

const declaredFit = memo((declared: string) =>
  memo((range: string): Fit => {
    const { intersects, satisfies, subset, validRange } = semver();
    const stated = released(declared);
    if (!validRange(stated) || satisfies(NEWEST, stated)) return satisfies(NEWEST, range);
    return subset(stated, range) || (intersects(stated, range) && 'maybe');
  }),
);
