// What the rest of a package says of a JSON file, and how a reason names the place.
import { basename, dirname } from 'node:path';
import { type Mention, mentionsOf, mentionsOfName } from '../project/mentions';
import { displayPath, isInstalled } from '../project/paths';
import type { ProjectFile } from '../project/project';
import type { Target } from '../project/targets';
import type { Reason } from '../reason';

/** Placeholders in a reason's text, for the file that has the mention and for the JSON file's name. */
export const A_SCRIPT = 'some script';
export const THAT_SCRIPT = 'that script';
export const THE_FILE = 'the JSON file';

export const fileNameOf = ({ path, specifier = '' }: Target): string => basename(path ?? specifier);

/** Everything names package.json, so only a mock of it counts. */
export const isManifest = (target: Target): boolean => fileNameOf(target) === 'package.json';

/** One list for the module's own package, and one for the JSON file's if that is another. */
export function mentionListsOf(file: ProjectFile, target: Target, kind: Mention['kind']): (readonly Mention[])[] {
  const { project } = file;
  const { path, specifier = '' } = target;
  const own = project.manifestOf(file.folder).folder;
  if (path === undefined) return [mentionsOfName(project, specifier, own)[kind]];
  const packages = new Set([own, isInstalled(path) ? own : project.manifestOf(dirname(path)).folder]);
  return [...packages].map((folder) => mentionsOf(project, path, folder)[kind]);
}

/** The path of another file with such a mention. The module's own text may differ from what the disk has. */
export function mentionedIn(
  file: ProjectFile,
  target: Target,
  kind: Mention['kind'],
  counts: (mention: Mention) => boolean = () => true,
): string | undefined {
  return mentionListsOf(file, target, kind)
    .map((list) => list.find((mention) => mention.path !== file.path && counts(mention))?.path)
    .find(Boolean);
}

/** The reason, with the script that is its evidence named. Nothing if there is none. */
export function causedBy(reason: Reason, script: string | undefined, target?: Target): Reason | undefined {
  if (script === undefined) return undefined;
  const named = (text: string): string =>
    text.replace(new RegExp(`${A_SCRIPT}|${THAT_SCRIPT}|${THE_FILE}`, 'g'), (words) =>
      words !== THE_FILE ? displayPath(script) : target ? fileNameOf(target) : words,
    );
  const { message, advice, afterwards } = reason;
  return { ...reason, message: named(message), advice: named(advice), afterwards: afterwards && named(afterwards) };
}
