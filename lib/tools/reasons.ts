// Turns a rule that a fix has met into a reason, with the change to the project that lifts it.
import { semver } from '../libraries';
import { isWithin, type Package } from '../project/package';
import type { Reason, Remedy, ToolVersion } from '../reason';
import { titleOf, toolOfPackage } from './table';
import type { Advice, Detail, Rule, ToolUse } from './tool';
import { chainOf, titleWithVersion } from './use';

export function toolVersionOf(use: ToolUse): ToolVersion {
  const { version, origin } = use.package;
  const steps = chainOf(use).map((step) => `${step.tool.package} ${step.package.version}`.replace(/ \*$/, ''));
  return { name: use.tool.package, version, origin, route: steps.join(' → ') };
}

/** What a rule says in one case. */
function caseOf({ advice }: Rule<never>, detail: Detail): { text?: string; advice: Advice; doubt?: string } {
  return typeof detail === 'object'
    ? { advice, ...detail }
    : { advice, text: typeof detail === 'string' ? detail : undefined };
}

/** For a rule that no tool has, or with no version at hand. */
export function plainReasonOf(rule: Rule<never>, tool: string, detail: Detail, manifest: string): Reason {
  const { advice, text, doubt } = caseOf(rule, detail);
  const message = rule.message(tool, text ?? '…');
  const reason = { code: rule.code, kind: rule.kind ?? 'tool', message, doubt, isManual: rule.effect === 'no-fix' };
  if (typeof advice === 'string') return { ...reason, advice };
  if ('upgrade' in advice)
    return { ...reason, advice: `upgrade ${advice.package ?? tool} to ${advice.upgrade} or later` };
  if ('edit' in advice) return { ...reason, advice: advice.edit, remedy: { action: 'edit', manifest, setting: text } };
  return { ...reason, advice: advice.install, remedy: { action: 'install', manifest, missing: advice.missing } };
}

/** A version `isSuspected` if it is known only as a range, which has versions on both sides of the rule. */
export function reasonOf(rule: Rule<never>, detail: Detail, use: ToolUse, isSuspected = false): Reason {
  const outermost = dependencyAbove(use);
  const named =
    outermost === use ? titleWithVersion(use) : `${titleWithVersion(outermost)} uses ${titleWithVersion(use)}, which`;
  const subject = isSuspected ? `${named} is not installed or locked, and may be a version that` : named;
  const reason = { ...plainReasonOf(rule, subject, detail, use.manifest.path), tool: toolVersionOf(use) };
  const { advice } = caseOf(rule, detail);
  if (typeof advice === 'string' || !('upgrade' in advice)) return reason;
  if (use.wrapped?.advice) return { ...reason, advice: use.wrapped.advice };

  const { package: name, upgrade: version, note } = advice;
  const found = name === undefined ? upgradeFor(use, version) : directUpgrade(name, version, use);
  return {
    ...reason,
    remedy: found?.action === 'upgrade' && !use.wrapper ? { ...found, note } : found,
    advice: adviceFor(found ?? { action: 'upgrade', name: name ?? use.tool.package, version }),
    kind: isSuspected && reason.kind === 'tool' ? 'install' : reason.kind,
  };
}

type Move = Extract<Remedy, { version: string }>;

function adviceFor({ action, name, version }: Pick<Move, 'action' | 'name' | 'version'>): string {
  const tool = toolOfPackage(name);
  const title = tool ? titleOf(tool) : name;
  if (action === 'update') return `update ${title} in the lock file`;
  return version === 'latest' ? `try the latest ${title}` : `upgrade ${title} to ${version} or later`;
}

function directUpgrade(name: string, version: string, { project, manifest }: ToolUse): Move | undefined {
  const declarer = project.packages.declarerOf(manifest, name);
  const current = project.packages.find(manifest, name);
  if (!declarer || !current) return undefined;
  const isNewMajor = version === 'latest' || isWithin(current, `<${semver().major(version)}`) === true;
  const isProject = isNewMajor && (toolOfPackage(name)?.kind === 'bundler' || name === 'svelte' || name === 'vue');
  return { action: 'upgrade', name, version, manifest: declarer.path, isProject };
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
function upgradeFor(use: ToolUse, version: string): Move | undefined {
  const { wrapper, wrapped, tool, project } = use;
  const before = Object.entries(wrapped?.before ?? {});
  const isTooOld = (range: string): boolean => version === 'latest' || !semver().intersects(range, `>=${version}`);
  const [needed] = before.findLast(([, range]) => isTooOld(range)) ?? [];
  if (wrapper && needed !== undefined && isWithin(wrapper.package, `<${needed}`) !== false)
    return upgradeFor(wrapper, needed);

  const isOwnCopy = project.packages.find(use.manifest, tool.package)?.version === use.package.version;
  const direct = isOwnCopy ? directUpgrade(tool.package, version, use) : undefined;
  if (direct || (!wrapper && use.package.origin === 'declared')) return direct;
  if (wrapper && !canUpdate(use.package, version)) {
    const [next = 'latest'] = before.find(([first]) => isWithin(wrapper.package, `<${first}`)) ?? [];
    return upgradeFor(wrapper, next);
  }
  const through = dependencyAbove(use).tool.package;
  const { path: manifest } = project.packages.declarerOf(use.manifest, through) ?? use.manifest;
  return { action: 'update', name: tool.package, version, through, manifest };
}
