// Every Node that a package states counts.
import { semver } from '../libraries';
import { memo } from '../memo';
import { type NodeVersion, nodeVersionsOf } from '../project/node-versions';
import { isInstalled } from '../project/paths';
import { importsPackage } from './common-rules';
import { ANY } from './fix';
import { isBundled, isLoadedByHost, isPublishedUnbundled, hasJsonLoader } from './loading';
import { allowsModules } from './settings/jest';
import type { SourceFile } from './source-file';
import type { Advice, Detail, PackageContext, Rule } from './tool';

const LACKS_WITH = '<18.20.0 || >=19.0.0 <20.10.0';
const HAS_WITH = ['^18.20.0', '>=20.10.0'];
const WARNS = '<20.18.3 || >=21.0.0 <22.12.0';

type Fit = 'names an old Node' | 'admits an old Node' | 'admits a warning' | undefined;

const fitOf = memo((stated: string): Fit => {
  const { intersects, minVersion, satisfies, subset, validRange } = semver();
  const range = validRange(stated);
  if (range === null || range === '*') return undefined;
  // `>=18.18` names an old Node, and so does a pinned version. `>=18` only names a release line.
  const namesOldNode = range.split('||').some((part) => {
    const lowest = minVersion(part);
    return (
      lowest && satisfies(lowest, LACKS_WITH) && (lowest.major < 18 || lowest.minor > 0 || subset(part, LACKS_WITH))
    );
  });
  if (namesOldNode) return 'names an old Node';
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

const statedNodesOf = ({ path, inProject, manifest }: SourceFile): NodeVersion[] =>
  isInstalled(path) ? [] : nodeVersionsOf(inProject.project, manifest);

/** `assert` works on such a Node, and `with` does not. */
export function pinsOnlyOldNodes(file: SourceFile): boolean {
  // A range such as `16.x` admits no other, and so is as good as a pin.
  const isOld = ({ range }: NodeVersion): boolean => semver().subset(range, LACKS_WITH);
  const pins = statedNodesOf(file).filter((each) => each.isPin || isOld(each));
  return pins.length > 0 && pins.every(isOld);
}

/** Node never sees an import that is bundled in, or one that a runner loads by itself. */
function isSeenByNode(context: PackageContext): boolean {
  const { file, fix } = context;
  if (fix.from === 'assert' || isLoadedByHost(file) || isPublishedUnbundled(file)) return true;
  if (isBundled(file)) return importsPackage(context);
  return fix.from === 'run-time' || !hasJsonLoader(file) || hasJsonLoader(file, allowsModules);
}

/** Names each statement that fits, since raising one of them would free nothing. */
function statementsThat(fit: Fit, good: string[], adviceOf: (step: string) => Advice): Rule<PackageContext>['when'] {
  return (context: PackageContext): Detail => {
    const found = statedNodesOf(context.file).filter(({ range }) => fitOf(range) === fit);
    const [first] = found;
    if (!first || !isSeenByNode(context)) return false;
    const range = raised(first.range, good);
    const goal = first.isPin ? `${semver().minVersion(range)?.version} or later` : `at least "${range}"`;
    const text = found.map(({ statement }) => statement).join(', ');
    return { text, advice: adviceOf(`raise ${found.length > 1 ? 'each' : 'it'} to ${goal}`) };
  };
}

const RAISE = { edit: 'raise it to a Node that can: 18.20, 20.10 or later' };

export const NODE_RULES: Rule<PackageContext>[] = [
  {
    code: 'engines-old-node',
    when: statementsThat('names an old Node', HAS_WITH, (edit) => ({ edit })),
    repairs: ANY,
    message: (_, setting) => `${setting}, and that Node cannot parse \`with\``,
    advice: RAISE,
  },
  {
    code: 'engines-admit-old-node',
    when: statementsThat('admits an old Node', HAS_WITH, (edit) => ({ edit })),
    repairs: ANY,
    message: (_, setting) => `${setting}, which admits a Node that cannot parse \`with\``,
    advice: RAISE,
  },
  {
    code: 'engines-admit-warning',
    on: { from: ['run-time'] },
    when: statementsThat('admits a warning', ['^20.18.3', '>=22.12.0'], (step) => `if that matters, ${step}`),
    effect: 'warn',
    message: (_, setting) => `${setting}, which admits a Node that prints an ExperimentalWarning for a JSON import`,
    advice: 'raise it to "^20.18.3 || >=22.12.0" if that matters',
  },
];
