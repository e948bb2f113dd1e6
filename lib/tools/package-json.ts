// The limits that no tool has: those of the package itself, and of a file's format.
import { semver } from '../libraries';
import { memo } from '../memo';
import { entryOf } from '../project/manifest';
import { displayPath, isInstalled } from '../project/paths';
import { importsPackage } from './core/common-limits';
import type { Fix } from './core/fix';
import type { SourceFile } from './core/source-file';
import type { Limit } from './core/tool';

export interface PackageFacts {
  file: SourceFile;
  fix: Fix;
  /** Whether a bundler puts the file into what is shipped. */
  isBundled(): boolean;
  /** Whether the package's users get the file unbundled, as it is written or compiled. */
  isPublishedUnbundled(): boolean;
}

const LACKS_WITH = '<18.20.0 || >=19.0.0 <20.10.0';
const WARNS = '<20.18.3 || >=21.0.0 <22.12.0';
const RAISE = 'raise it to at least "^18.20.0 || >=20.10.0"';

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
const fieldThat =
  (stance: Stance) =>
  (facts: PackageFacts): string | undefined => {
    const { file, fix } = facts;
    const manifests = isInstalled(file.path) ? [] : file.inProject.manifests();
    for (const field of ['engines', 'volta']) {
      const manifest = manifests.find((each) => entryOf(each, field, 'node') !== undefined);
      const range = manifest && entryOf(manifest, field, 'node');
      if (!manifest || range === undefined || stanceOf(range) !== stance) continue;
      // Node never sees the import of a file that is bundled in.
      const isBundledIn = fix.from !== 'assert' && !importsPackage(facts) && facts.isBundled();
      return isBundledIn ? undefined : `\`${field}.node\` is "${range}" in ${displayPath(manifest.path)}`;
    }
    return undefined;
  };

const statesEngine = ({ file }: PackageFacts): boolean => entryOf(file.manifest, 'engines', 'node') !== undefined;
const nameIfPublished = (facts: PackageFacts): string | false =>
  facts.isPublishedUnbundled() && String(facts.file.manifest.fields.name);

export const PACKAGE_LIMITS: readonly Limit<PackageFacts>[] = [
  {
    code: 'mdx',
    when: ({ file }) => file.extension === '.mdx',
    effects: { added: 'hold' },
    message: () => 'the MDX 3 compiler cannot parse import attributes',
    cure: { advice: 'to migrate it, move the import into a module of its own' },
  },
  {
    code: 'engines-old-node',
    when: fieldThat('names an old Node'),
    effects: { attribute: 'hold-if-working' },
    message: (_, setting) => `${setting}, and that Node cannot parse \`with\``,
    cure: { edit: RAISE },
  },
  {
    code: 'engines-admit-old-node',
    when: fieldThat('admits an old Node'),
    effects: { attribute: 'warn' },
    message: (_, setting) => `${setting}, which admits a Node that cannot parse \`with\``,
    cure: { advice: RAISE },
  },
  {
    code: 'engines-admit-warning',
    when: fieldThat('admits a warning'),
    effects: { 'run-time': 'warn' },
    message: (_, setting) => `${setting}, which admits a Node that prints an ExperimentalWarning for a JSON import`,
    cure: { advice: 'raise it to "^20.18.3 || >=22.12.0" if that matters' },
  },
  {
    code: 'published',
    when: (facts) => statesEngine(facts) && nameIfPublished(facts),
    effects: { attribute: 'warn' },
    message: (_, name) => `${name} is published, so its users now need tools that read \`with\``,
    cure: { advice: 'say so in its release notes' },
  },
  {
    code: 'published-without-engines',
    when: (facts) => !statesEngine(facts) && nameIfPublished(facts),
    effects: { attribute: 'warn' },
    message: (_, name) =>
      `${name} is published, and its users now need Node 18.20, 20.10 or later, or a bundler that reads \`with\``,
    cure: { advice: 'set `engines.node` to "^18.20.0 || >=20.10.0", and say so in its release notes' },
  },
];
