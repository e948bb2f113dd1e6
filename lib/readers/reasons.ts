// Turns a limit that a file has met into a reason, with the change to the project that lifts it.
import { semver } from '../libraries';
import { isWithin, type Package } from '../project/package';
import type { Reason, Remedy, ToolVersion } from '../reason';
import { caseOf } from '../old-tools/core/limit';
import type { Detail, Limit, Setup, ToolRun, ToolUse } from '../old-tools/core/tool';
import { chainOf, titleOf, titleWithVersion } from '../old-tools/core/tool-run';

export function toolVersionOf(use: ToolUse): ToolVersion {
  const { version, origin } = use.package();
  const steps = chainOf(use).map((step) => `${step.tool.package} ${step.package().version}`.replace(/ \*$/, ''));
  return { name: use.tool.package, version, origin, route: steps.join(' → ') };
}

/** For a limit that no tool has, or with no version at hand. */
export function plainReasonOf(limit: Limit<never>, tool: string, detail: Detail, manifest: string): Reason {
  const { cure, text } = caseOf(limit, detail);
  const message = limit.message(tool, text ?? '…');
  const reason = { code: limit.code, kind: limit.kind ?? 'tool', message };
  if ('upgrade' in cure) return { ...reason, advice: `upgrade ${cure.package ?? tool} to ${cure.upgrade} or later` };
  if ('edit' in cure) return { ...reason, advice: cure.edit, remedy: { action: 'edit', manifest, setting: text } };
  if ('advice' in cure) return { ...reason, advice: cure.advice };
  return { ...reason, advice: cure.install, remedy: { action: 'install', manifest, missing: cure.missing } };
}

export function reasonOf(limit: Limit<never>, detail: Detail, { run, use }: Setup, isSuspected = false): Reason {
  const outermost = dependencyAbove(use);
  const named =
    outermost === use ? titleWithVersion(use) : `${titleWithVersion(outermost)} uses ${titleWithVersion(use)}, which`;
  const subject = isSuspected ? `${named} is not installed or locked, and may be a version that` : named;
  const reason = { ...plainReasonOf(limit, subject, detail, run.manifest.path), tool: toolVersionOf(use) };
  const { cure } = caseOf(limit, detail);
  if (!('upgrade' in cure)) return reason;
  if (use.wrapped?.advice) return { ...reason, advice: use.wrapped.advice };

  const found =
    cure.package === undefined ? upgradeFor(use, cure.upgrade, run) : directUpgrade(cure.package, cure.upgrade, run);
  const remedy = found?.action === 'upgrade' && !use.wrapper ? { ...found, note: cure.note } : found;
  const advice = adviceFor(
    remedy ?? { action: 'upgrade', name: cure.package ?? use.tool.package, version: cure.upgrade },
    use,
  );
  return { ...reason, remedy, advice, kind: isSuspected && reason.kind === 'tool' ? 'install' : reason.kind };
}

type Move = Extract<Remedy, { version: string }>;

function adviceFor({ action, name, version }: Pick<Move, 'action' | 'name' | 'version'>, use: ToolUse): string {
  const named = chainOf(use).find(({ tool }) => tool.package === name);
  const title = named ? titleOf(named.tool) : name;
  if (action === 'update') return `update ${title} in the lock file`;
  return version === 'latest' ? `try the latest ${title}` : `upgrade ${title} to ${version} or later`;
}

function directUpgrade(name: string, version: string, { project, manifest }: ToolRun): Move | undefined {
  const declarer = project.packages.declarerOf(manifest, name);
  return declarer && { action: 'upgrade', name, version, manifest: declarer.path };
}

/** Whether an update of the lock file can get there. Where the range is not known, it is taken to be the usual `^`. */
function canUpdate({ version: current, askedFor }: Package, version: string): boolean {
  const { coerce, intersects, validRange } = semver();
  const range = validRange(askedFor ?? `^${coerce(current)?.version}`) ?? '*';
  return version !== 'latest' && intersects(range, `>=${version}`);
}

/** The nearest tool above this one that the project itself depends on. */
const dependencyAbove = (use: ToolUse): ToolUse =>
  chainOf(use).findLast((step) => step !== use && (!step.wrapper || step.wrapped?.isPeer)) ?? use;

/** The smallest change to a direct dependency that gives a tool this version. */
function upgradeFor(use: ToolUse, version: string, run: ToolRun): Move | undefined {
  const { wrapper, wrapped, tool } = use;
  const { packages } = run.project;
  const isTooOld = (range: string): boolean => version === 'latest' || !semver().intersects(range, `>=${version}`);
  const [needed] = wrapped?.before?.findLast(([, range]) => isTooOld(range)) ?? [];
  if (wrapper && needed !== undefined && isWithin(wrapper.package(), `<${needed}`) !== false)
    return upgradeFor(wrapper, needed, run);

  const isOwnCopy = !wrapper || packages.find(run.manifest, tool.package)?.version === use.package().version;
  const direct = isOwnCopy ? directUpgrade(tool.package, version, run) : undefined;
  if (direct) return direct;
  // Nothing is known of the versions of an unknown wrapper.
  if (wrapper && (!wrapped || !canUpdate(use.package(), version))) {
    const [next = 'latest'] = wrapped?.before?.find(([first]) => isWithin(wrapper.package(), `<${first}`)) ?? [];
    return upgradeFor(wrapper, next, run);
  }
  const through = dependencyAbove(use).tool.package;
  const { path: manifest } = packages.declarerOf(run.manifest, through) ?? run.manifest;
  return { action: 'update', name: tool.package, version, through, manifest };
}
