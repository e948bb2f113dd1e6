// The steps that would free the findings which tools hold back.
import { dirname } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { semver } from '../libraries';
import { addCommands, execCommand, installCommand, updateCommand } from '../project/manager-commands';
import type { Manifest } from '../project/manifest';
import { overridesOf, peersAgainst } from '../project/obstacles';
import { displayPath } from '../project/paths';
import type { Project } from '../project/project';
import type { Reason, Remedy } from '../reason';
import type { Verdict } from './verdict';

export interface Step {
  /** That of the reason which it lifts. */
  code: string;
  /** What is in the way. */
  cause: string;
  /** What has to be done by hand, before the commands. */
  instructions: string[];
  /** Each as its words. */
  commands: string[][];
  isInstall: boolean;
  /** How many findings need it. */
  findings: number;
}

type Actions = Pick<Step, 'instructions' | 'commands'>;
type ReasonWithRemedy = Reason & { remedy: Remedy };

/** The folders that a framework generates, with the command that does it. */
const GENERATORS: [folder: string, command: string[]][] = [
  ['.nuxt', ['nuxi', 'prepare']],
  ['.nitro', ['nitro', 'prepare']],
  ['.svelte-kit', ['svelte-kit', 'sync']],
];

const hasRemedy = (reason: Reason): reason is ReasonWithRemedy => reason.remedy !== undefined;
const isProject = (remedy: Remedy): boolean => 'isProject' in remedy && remedy.isProject === true;

/** Whether the plan frees a finding. One reason with no remedy holds it, whatever is done about the others. */
export const isFreedByPlan = ({ reasons }: Verdict): boolean => reasons.length > 0 && reasons.every(hasRemedy);

/**
 * The tools that are too old for a fix and do not hold it back, as a formatter does not hold back the fix of an error.
 */
export const upgradesCalledFor = ({ advice }: Pick<Verdict, 'advice'>): Reason[] =>
  advice.filter(({ remedy }) => remedy && 'version' in remedy);

/** An install comes first, since it can change what else is needed. Then come the steps that free the most. */
export function planFor(project: Project, findings: readonly Pick<Verdict, 'reasons'>[]): Step[] {
  const needs = findings.flatMap((finding) => finding.reasons.filter(hasRemedy).map((reason) => ({ finding, reason })));
  const steps = [...groupBy(needs, ({ reason }) => keyOf(reason)).values()].map((group): Step => {
    const reasons = group.map(({ reason }) => reason);
    // Of two reasons about one tool, the one that asks for the later version says why.
    const main = reasons.reduce((a, b) => (semver().gt(versionOf(b), versionOf(a)) ? b : a));
    const { instructions, commands } = actionsFor(
      project,
      main,
      reasons.map(({ remedy }) => remedy),
    );
    return {
      code: main.code,
      cause: main.message,
      instructions: [...new Set(instructions)],
      commands: uniqueBy(commands, String),
      isInstall: main.remedy.action === 'install',
      findings: new Set(group.map(({ finding }) => finding)).size,
    };
  });
  return steps.sort((a, b) => Number(b.isInstall) - Number(a.isInstall) || b.findings - a.findings);
}

function keyOf({ remedy, code }: ReasonWithRemedy): string {
  // A setting that is not named lies in the package's own config.
  if (remedy.action === 'edit') return `${code} ${remedy.setting ?? remedy.manifest}`;
  return 'name' in remedy ? `${remedy.action} ${remedy.name} ${isProject(remedy)}` : remedy.action;
}

function versionOf({ remedy }: ReasonWithRemedy): string {
  if (!('version' in remedy)) return '0.0.0';
  return remedy.version === 'latest' ? '9999.0.0' : remedy.version;
}

/** One step can concern several packages. `main` is the reason that says what all of them need. */
function actionsFor(project: Project, { remedy: main, advice }: ReasonWithRemedy, remedies: Remedy[]): Actions {
  if (main.action === 'edit') return { instructions: [advice], commands: [] };
  const manifestOf = (remedy: Remedy): Manifest => project.manifestOf(dirname(remedy.manifest));
  const manifests = [...new Set(remedies.map(manifestOf))];
  if (main.action === 'upgrade') return upgradeOf(project, main, manifests);
  if (main.action === 'update') {
    return {
      instructions: manifests.flatMap((each) => overridesOf(project, each, main.name, main.version)),
      commands: manifests.map((each) => updateCommand(project, each, main.name, main.through)),
    };
  }

  const actions: Actions = { instructions: [], commands: manifests.map((each) => installCommand(project, each)) };
  for (const remedy of remedies) {
    if (remedy.action !== 'install' || remedy.missing === undefined) continue;
    const folders = remedy.missing.split('/');
    const [, generate] = GENERATORS.find(([folder]) => folders.includes(folder)) ?? [];
    if (generate) actions.commands.push(execCommand(project, manifestOf(remedy), generate));
    else actions.instructions.push(`generate ${remedy.missing}`);
  }
  return actions;
}

function upgradeOf(project: Project, remedy: Remedy & { action: 'upgrade' }, manifests: Manifest[]): Actions {
  const { name, version, note } = remedy;
  const isKnown = version !== 'latest';
  const instructions = [...(note ? [note] : []), ...(isKnown ? [] : [`it is not known which ${name} is new enough`])];
  if (isProject(remedy)) {
    const goal = isKnown ? `${name} ${version} or later` : `the latest ${name}`;
    const sentence = `move to ${goal}: a new major version is a project of its own, so follow its migration guide`;
    return { instructions: [sentence, ...instructions], commands: [] };
  }

  const range = isKnown ? `^${version}` : version;
  const commands = [];
  const direct = [];
  for (const manifest of manifests) {
    instructions.push(...overridesOf(project, manifest, name));
    if (isKnown) instructions.push(...peersAgainst(project, manifest, name, version));
    const catalog = project.workspaces.catalogEntry(manifest, name);
    if (catalog) {
      instructions.push(`set ${name} to ${range} in the catalog of ${displayPath(catalog.path)}`);
      commands.push(installCommand(project, manifest));
    } else direct.push(manifest);
  }
  return { instructions, commands: [...addCommands(project, direct, name, range), ...commands] };
}
