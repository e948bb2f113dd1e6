// The steps that would free the findings which tools hold back.
import { dirname } from 'node:path';
import { groupBy, uniqueBy } from '../collections';
import { semver } from '../libraries';
import { execCommand, installCommand, installRootOf } from '../project/manager-commands';
import type { Manifest } from '../project/manifest';
import { upgradeWithinPeers } from '../project/peers';
import type { Project } from '../project/project';
import { type Procedure, updateOf, upgradeOf } from '../project/upgrade-commands';
import type { Reason, Remedy } from '../reason';
import { TOOLS } from '../old-tools';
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

type Curable = Reason & { remedy: Remedy };

const isCurable = (reason: Reason): reason is Curable => reason.remedy !== undefined;

/** Whether the plan frees a finding. One lasting reason holds it, whatever is done about the others. */
export const isFreedByPlan = ({ reasons }: Verdict): boolean => reasons.length > 0 && reasons.every(isCurable);

/**
 * The tools that are too old for a fix and do not hold it back, as a formatter does not hold back the fix of an error.
 */
export const upgradesCalledFor = ({ advice }: Pick<Verdict, 'advice'>): Reason[] =>
  advice.filter(({ remedy }) => remedy && 'version' in remedy);

/** An install comes first, since it can change what else is needed. Then come the steps that free the most. */
export function planFor(project: Project, findings: readonly Pick<Verdict, 'reasons'>[]): Step[] {
  const needs = findings.flatMap((finding) => finding.reasons.filter(isCurable).map((reason) => ({ finding, reason })));
  const steps = [...groupBy(needs, ({ reason }) => keyOf(reason)).values()].map((group): Step => {
    const reasons = group.map(({ reason }) => reason);
    // Of two limits of one tool, the one that asks for more says why.
    const main = reasons.reduce((a, b) => (semver().gt(versionOf(b), versionOf(a)) ? b : a));
    const procedures = proceduresFor(
      project,
      main,
      reasons.map(({ remedy }) => remedy),
    );
    return {
      code: main.code,
      cause: main.message,
      instructions: [...new Set(procedures.flatMap(({ instructions = [] }) => instructions))],
      commands: uniqueBy(
        procedures.flatMap(({ commands = [] }) => commands),
        String,
      ),
      isInstall: main.remedy.action === 'install',
      findings: new Set(group.map(({ finding }) => finding)).size,
    };
  });
  return steps.sort((a, b) => Number(b.isInstall) - Number(a.isInstall) || b.findings - a.findings);
}

function keyOf({ remedy, code }: Curable): string {
  // A setting that is not named lies in the package's own config.
  if (remedy.action === 'edit') return `${code} ${remedy.setting ?? remedy.manifest}`;
  return 'name' in remedy ? `${remedy.action} ${remedy.name}` : remedy.action;
}

function versionOf({ remedy }: Curable): string {
  if (!('version' in remedy)) return '0.0.0';
  return remedy.version === 'latest' ? '9999.0.0' : remedy.version;
}

/** One step can concern several packages. `main` is the reason that says what all of them need. */
function proceduresFor(project: Project, { remedy: main, advice }: Curable, remedies: Remedy[]): Procedure[] {
  const manifestOf = (remedy: Remedy): Manifest => project.manifestOf(dirname(remedy.manifest));
  const manifests = [...new Set(remedies.map(manifestOf))];
  if (main.action === 'edit') return [{ instructions: [advice] }];
  if (main.action === 'update')
    return manifests.map((each) => updateOf(project, each, main.name, main.version, main.through));
  if (main.action === 'install') {
    const generating = remedies.flatMap((remedy) =>
      'missing' in remedy && remedy.missing ? generationOf(project, manifestOf(remedy), remedy.missing) : [],
    );
    return [{ commands: manifests.map((each) => installCommand(project, each)) }, ...generating];
  }

  const { name, version, note } = main;
  const upgrade = upgradeWithinPeers(project, manifests, name, version);
  const notes = [
    note,
    version === 'latest' && `it is not known which ${name} is new enough`,
    upgrade.companions.length > 0 && `${upgrade.companions.join(', ')} must move too, to take that ${name} as a peer`,
  ];
  const byInstall = groupBy(manifests, (each) => installRootOf(project, each));
  return [
    { instructions: notes.filter((each) => typeof each === 'string') },
    ...[...byInstall].map(([root, declarers]) => upgradeOf(project, root, declarers, name, upgrade)),
  ];
}

function generationOf(project: Project, manifest: Manifest, missing: string): Procedure {
  const words = TOOLS.map(({ detect }) => detect?.generates).find(
    (each) => each && missing.split('/').includes(each.folder),
  )?.command;
  return words ? { commands: [execCommand(project, manifest, words)] } : { instructions: [`generate ${missing}`] };
}
