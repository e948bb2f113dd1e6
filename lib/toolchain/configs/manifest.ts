import { semver } from '../../libraries';
import { memo } from '../../memo';
import { entryOf } from '../../project/manifest';
import { isRelative } from '../../project/paths';
import type { Case } from '../limit';

const LACKS_WITH = '<18.20.0 || >=19.0.0 <20.10.0';
const WARNS = '<20.18.3 || >=21.0.0 <22.12.0';

type Stance = 'names an old Node' | 'admits an old Node' | 'admits a warning' | undefined;

const stanceOf = memo((stated: string): Stance => {
  const { intersects, minVersion, satisfies, subset, validRange } = semver();
  const range = validRange(stated);
  if (range === null || range === '*') return undefined;
  // `>=18.18` is a choice, and so is a pinned version. `>=18` only names a release line.
  const isDeliberate = range.split('||').some((part) => {
    const lowest = minVersion(part);
    return (
      lowest && satisfies(lowest, LACKS_WITH) && (lowest.major < 18 || lowest.minor > 0 || subset(part, LACKS_WITH))
    );
  });
  if (isDeliberate) return 'names an old Node';
  if (intersects(range, LACKS_WITH)) return 'admits an old Node';
  return intersects(range, WARNS) ? 'admits a warning' : undefined;
});

/** Gives the field, `engines` or volta, whose nearest range of Node takes this stance. */
export const fieldThat =
  (stance: Stance) =>
  ({ subject, change, readers }: Case): string | undefined => {
    // Node never sees the import of a file that is bundled in.
    const isBundledIn =
      change.from !== 'assert' && isRelative(change.target?.spelling ?? '') && readers.some(({ bundles }) => bundles);
    const field = (isBundledIn ? [] : ['engines', 'volta']).find((name) => {
      const range = subject.inventory.manifests.map((manifest) => entryOf(manifest, name, 'node')).find(Boolean);
      return range !== undefined && stanceOf(range) === stance;
    });
    return field && `\`${field}\``;
  };

/** The name of the package, if the script is part of what it publishes. */
export function isPublishedAsWritten({ subject, readers }: Case): string | undefined {
  const { name, private: isPrivate, main, exports } = subject.inventory.manifests[0]?.fields ?? {};
  const isShipped = !subject.isTooling && !subject.isTest && !readers.some(({ bundles }) => bundles);
  return typeof name === 'string' && !isPrivate && (main ?? exports) !== undefined && isShipped ? name : undefined;
}
