// Turns a limit that a file has met into a reason.
import { semver } from '../libraries';
import { isWithin, type Package } from '../project/package';
import type { Reason, Remedy, ToolVersion } from '../reason';
import { type Job, type Limit, titleOf, type Tool, type ToolUse } from '../tools/core/tool';

type AnyLimit = Limit<never>;

/** "Vite 4.5.0", or only the name where any version will do. */
export function nameOf(use: ToolUse): string {
  const { version } = use.package();
  return /\d/.test(version) ? `${titleOf(use.tool)} ${version}` : titleOf(use.tool);
}

/** From the tool that was started down to this one. */
export function dependencyChainOf(use: ToolUse): ToolUse[] {
  return use.wrapper ? [...dependencyChainOf(use.wrapper), use] : [use];
}

export function toolVersionOf(use: ToolUse): ToolVersion {
  const { version, origin } = use.package();
  const steps = dependencyChainOf(use).map((step) => `${step.tool.name} ${step.package().version}`.replace(/ \*$/, ''));
  return { name: use.tool.name, version, origin, route: steps.join(' → ') };
}

function adviceOf({ advice, upgrade }: AnyLimit, tool?: Tool): string {
  const name = upgrade?.name ?? (tool && titleOf(tool));
  return advice ?? `upgrade ${name} to ${upgrade?.version} or later`;
}

/** For a limit that no tool has, or with no version at hand. */
export function plainReasonOf(limit: AnyLimit, detail: string | true, manifest: string, tool?: Tool): Reason {
  const { code, kind = 'tool', isManual, isStep } = limit;
  const remedy: Remedy | undefined = isStep
    ? {
        action: kind === 'install' ? 'install' : 'edit',
        manifest,
        ...(/"(\..*)"/.test(String(detail)) && { missing: /"(\..*)"/.exec(String(detail))?.[1] }),
      }
    : undefined;
  const message = limit.problem.replace('…', () => String(detail));
  return { code, kind, message, advice: adviceOf(limit, tool), remedy, isManual };
}

/** `isInDoubt` is for a declared range with versions on both sides of the limit. */
export function reasonOf(limit: AnyLimit, detail: string | true, use: ToolUse, job: Job, isInDoubt: boolean): Reason {
  const plain = { ...plainReasonOf(limit, detail, job.manifest.path, use.tool), tool: toolVersionOf(use) };
  if (limit.isAboutSetting) return plain;
  const [outermost = use] = dependencyChainOf(use);
  const subject = outermost === use ? nameOf(use) : `${nameOf(outermost)} uses ${nameOf(use)}, which`;
  const message = `${subject}${isInDoubt ? ' is not installed or locked, and may be a version that' : ''} ${plain.message}`;
  if (!limit.upgrade) return { ...plain, message };

  const { name, version, note } = limit.upgrade;
  const found = name === undefined ? upgradeOf(use, version, job) : directUpgrade(name, version, job);
  const remedy = found?.action === 'upgrade' && !use.wrapper ? { ...found, note } : found;
  const advice = limit.advice ?? (remedy ? adviceFor(remedy, use) : plain.advice);
  return { ...plain, message, remedy, advice, kind: isInDoubt && plain.kind === 'tool' ? 'install' : plain.kind };
}

function adviceFor(remedy: Remedy, use: ToolUse): string {
  if (!('name' in remedy)) return '';
  const named = dependencyChainOf(use).find(({ tool }) => tool.name === remedy.name);
  const title = named ? titleOf(named.tool) : remedy.name;
  if (remedy.action === 'update') return `update ${title} in the lock file`;
  return remedy.version === 'latest' ? `try the latest ${title}` : `upgrade ${title} to ${remedy.version} or later`;
}

function directUpgrade(name: string, version: string, { project, manifest }: Job): Remedy | undefined {
  const declarer = project.packages.declarerOf(manifest, name);
  return declarer && { action: 'upgrade', name, version, manifest: declarer.path };
}

function isCompatible(current: Package, version: string): boolean {
  const lowest = semver().coerce(current.version);
  return version !== 'latest' && (!lowest || semver().satisfies(version, `^${lowest.version}`));
}

/** The smallest change to a direct dependency that gives a tool this version. */
function upgradeOf(use: ToolUse, version: string, job: Job): Remedy | undefined {
  const { wrapper, wrapped, tool } = use;
  const isTooOld = (range: string): boolean => version === 'latest' || !semver().intersects(range, `>=${version}`);
  const [needed] = wrapped?.before?.findLast(([, range]) => isTooOld(range)) ?? [];
  if (wrapper && needed !== undefined && isWithin(wrapper.package(), `<${needed}`) !== false)
    return upgradeOf(wrapper, needed, job);

  const own: Package | undefined = job.project.packages.find(job.manifest, tool.name);
  const direct =
    !wrapper || own?.version === use.package().version ? directUpgrade(tool.name, version, job) : undefined;
  if (direct) return direct;
  // Nothing is known of the versions of a wrapper that has no file, and an update stays within a major release.
  if (wrapper && (!wrapped || !isCompatible(use.package(), version))) {
    const [next = 'latest'] = wrapped?.before?.find(([first]) => isWithin(wrapper.package(), `<${first}`)) ?? [];
    return upgradeOf(wrapper, next, job);
  }
  const [outermost = use] = dependencyChainOf(use);
  return {
    action: 'update',
    name: tool.name,
    version,
    through: outermost.tool.name,
    manifest: (job.project.packages.declarerOf(job.manifest, outermost.tool.name) ?? job.manifest).path,
  };
}
