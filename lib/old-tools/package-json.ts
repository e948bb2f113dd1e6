// The limits that no tool has: those of the package itself, and of a file's format.
import { join } from 'node:path';
import { semver } from '../libraries';
import { memo } from '../memo';
import { Config } from '../project/config';
import { entryOf } from '../project/manifest';
import { nodeVersionsOf } from '../project/node-versions';
import { displayPath, isInstalled } from '../project/paths';
import { importsPackage } from './core/common-limits';
import type { Fix } from './core/fix';
import type { SourceFile } from './core/source-file';
import type { Cure, Detail, Limit } from './core/tool';

export interface PackageFacts {
  file: SourceFile;
  fix: Fix;
  /** Whether a bundler puts the file into what is shipped, and Node is not seen to load it too. */
  isBundled(): boolean;
  /** Whether the package's users get the file unbundled, as it is written or compiled. */
  isPublishedUnbundled(): boolean;
}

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

/** What to raise a range to: the part of it that lies in `good` or, if none does, the lines of `good` above it. */
function raised(range: string, good: string[]): string {
  const { gt, intersects, minVersion, subset } = semver();
  const floorOf = (some: string): string => String(minVersion(some));
  const shared = (part: string, line: string): string => {
    if (subset(part, line)) return part;
    if (subset(line, part)) return line;
    const both = `${part} ${line}`;
    const caret = `^${floorOf(both)}`;
    return subset(both, caret) && subset(caret, both) ? caret : both;
  };
  const parts = range.split('||').map((part) => part.trim());
  const kept = parts.flatMap((part) => good.filter((line) => intersects(part, line)).map((line) => shared(part, line)));
  return (kept.length > 0 ? kept : good.filter((line) => gt(floorOf(line), floorOf(range)))).join(' || ');
}

const HAS_WITH = ['^18.20.0', '>=20.10.0'];

/** Finds a statement of the package's Node that takes this stance. */
const statementThat =
  (stance: Stance, good: string[], cureOf: (advice: string) => Cure) =>
  (facts: PackageFacts): Detail => {
    const { file, fix } = facts;
    const versions = isInstalled(file.path) ? [] : nodeVersionsOf(file.inProject.project, file.manifest);
    const found = versions.find(({ range }) => stanceOf(range) === stance);
    // Node never sees the import of a file that is bundled in.
    if (!found || (fix.from !== 'assert' && !importsPackage(facts) && facts.isBundled())) return false;
    const range = raised(found.range, good);
    const goal = found.isPin ? `${semver().minVersion(range)?.version} or later` : `at least "${range}"`;
    return { text: found.statement, cure: cureOf(`raise it to ${goal}`) };
  };

/** Nearly every query takes in Safari, unless it names another browser. */
function browserslistWithSafari({ inProject }: SourceFile): string | undefined {
  const { disk } = inProject.project;
  for (const { fields, folder, path } of inProject.manifests()) {
    const file = join(folder, '.browserslistrc');
    const lines =
      disk
        .textOf(file)
        ?.replace(/^ *[#[].*/gm, '')
        .split('\n') ?? new Config(fields.browserslist).strings();
    const queries = lines.flatMap((line) => line.split(',')).filter((query) => query.trim() !== '');
    if (queries.length === 0) continue;
    const hasSafari = queries.some(
      (query) => !/^\s*not |chrome|firefox|edge|opera|node|electron|android|\bie\b/i.test(query),
    );
    return hasSafari ? displayPath(disk.isFile(file) ? file : path) : undefined;
  }
  return undefined;
}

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
    when: statementThat('names an old Node', HAS_WITH, (edit) => ({ edit })),
    effects: { attribute: 'hold-if-working' },
    message: (_, setting) => `${setting}, and that Node cannot parse \`with\``,
    cure: { edit: 'raise it to a Node that can: 18.20, 20.10 or later' },
  },
  {
    code: 'engines-admit-old-node',
    when: statementThat('admits an old Node', HAS_WITH, (advice) => ({ advice })),
    effects: { attribute: 'warn' },
    message: (_, setting) => `${setting}, which admits a Node that cannot parse \`with\``,
    cure: { advice: 'raise it to a Node that can: 18.20, 20.10 or later' },
  },
  {
    code: 'engines-admit-warning',
    when: statementThat('admits a warning', ['^20.18.3', '>=22.12.0'], (advice) => ({
      advice: `if that matters, ${advice}`,
    })),
    effects: { 'run-time': 'warn' },
    message: (_, setting) => `${setting}, which admits a Node that prints an ExperimentalWarning for a JSON import`,
    cure: { advice: 'raise it to "^20.18.3 || >=22.12.0" if that matters' },
  },
  {
    code: 'safari-lacks-css',
    when: ({ file, isBundled }) => !isBundled() && browserslistWithSafari(file),
    effects: { css: 'warn' },
    message: (_, list) => `the browserslist in ${list} has Safari, which cannot import \`type: 'css'\``,
    cure: { advice: 'bundle the sheet for Safari, or load a shim such as es-module-shims' },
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
