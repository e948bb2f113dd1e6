import { semver } from '../../libraries';
import { entryOf } from '../../project/manifest';
import { isRelative } from '../../project/paths';
import type { Case } from '../limit';

const LACKS_WITH = '<18.20.0 || >=19.0.0 <20.10.0';
const WARNS = '<20.18.3 || >=21.0.0 <22.12.0';

/** The nearest `engines` or volta whose range of Node fits, named as a message names it. */
function fieldWhere({ subject, change, readers }: Case, fits: (range: string) => boolean): string | undefined {
  // Node never sees the import of a file that is bundled in.
  const isBundledIn =
    change.from !== 'assert' && isRelative(change.target?.spelling ?? '') && readers.some(({ bundles }) => bundles);
  const field = (isBundledIn ? [] : ['engines', 'volta']).find((name) => {
    const range = subject.inventory.manifests.map((manifest) => entryOf(manifest, name, 'node')).find(Boolean);
    const valid = range === undefined ? null : semver().validRange(range);
    return valid !== null && valid !== '*' && fits(valid);
  });
  return field && `\`${field}\``;
}

/** `>=18.18` is a choice, and so is a pinned version. `>=18` only names a release line. */
function isDeliberate(range: string): boolean {
  const { minVersion, satisfies, subset } = semver();
  return range.split('||').some((part) => {
    const lowest = minVersion(part);
    return (
      lowest && satisfies(lowest, LACKS_WITH) && (lowest.major < 18 || lowest.minor > 0 || subset(part, LACKS_WITH))
    );
  });
}

const admitsOld = (range: string): boolean => semver().intersects(range, LACKS_WITH);

export const namesOldNode = (facts: Case): string | undefined => fieldWhere(facts, isDeliberate);

export const admitsOldNode = (facts: Case): string | undefined =>
  fieldWhere(facts, (range) => admitsOld(range) && !isDeliberate(range));

export const admitsWarningNode = (facts: Case): string | undefined =>
  fieldWhere(facts, (range) => !admitsOld(range) && semver().intersects(range, WARNS));

/** The name of the package, if the script is part of what it publishes. */
export function isPublishedAsWritten({ subject, readers }: Case): string | undefined {
  const { name, private: isPrivate, main, exports } = subject.inventory.manifests[0]?.fields ?? {};
  const isShipped = !subject.isTooling && !subject.isTest && !readers.some(({ bundles }) => bundles);
  return typeof name === 'string' && !isPrivate && (main ?? exports) !== undefined && isShipped ? name : undefined;
}
