// The overrides and peers that keep a dependency from moving to a newer version, each as a sentence.
import { join } from 'node:path';
import { isRecord } from '../collections';
import { semver } from '../libraries';
import { installRootOf } from './manager-commands';
import { declaredNames, type Manifest, mapAt } from './manifest';
import { displayPath } from './paths';
import type { Project } from './project';

const admits = (range: string, wanted: string): boolean =>
  semver().validRange(range) !== null && semver().intersects(range, wanted);

/** With a `version`, only those that do not admit it. npm refuses any override that differs from a direct dependency. */
export function overridesOf(project: Project, manifest: Manifest, name: string, version?: string): string[] {
  // A key may be `name`, `name@<2`, `parent/name` or `parent>name`, and npm nests them.
  const isNamed = (key: string): boolean =>
    key
      .replace(/(?<=\w)@(?:[^/>]|>[=\d])*/g, '')
      .match(/(?:@[\w.-]+\/)?[^/>]+/g)
      ?.at(-1) === name;
  const pins = (map: unknown): boolean =>
    Object.entries(mapAt(map)).some(([key, value]) => {
      const range = isRecord(value) ? value['.'] : value;
      // `$name` and `catalog:` follow the dependency.
      const isPin = typeof range === 'string' && isNamed(key) && !/^(?:\$|catalog:)/.test(range);
      return (isPin && !(version && admits(range, `>=${version}`))) || pins(value);
    });
  const { folder, fields } = installRootOf(project, manifest);
  const byFile = {
    'package.json': [fields.overrides, fields.resolutions, mapAt(fields, 'pnpm').overrides],
    'pnpm-workspace.yaml': [project.workspaces.fieldsIn(folder, 'pnpm-workspace.yaml').overrides],
  };
  return Object.entries(byFile)
    .filter(([, maps]) => maps.some(pins))
    .map(([file]) => `remove the override of ${name} in ${displayPath(join(folder, file))}, which is in the way`);
}

/** The other dependencies that would not take the last release of that major version, which an install picks. */
export function peersAgainst(project: Project, manifest: Manifest, name: string, version: string): string[] {
  const last = version.replace(/^(0\.\d+|\d+)\..*/, (_, line: string) => `${line}.9999`);
  return [...declaredNames(manifest)].flatMap((other) => {
    const range = project.packages.find(manifest, other)?.peers?.[name];
    if (typeof range !== 'string' || semver().validRange(range) === null || admits(range, last)) return [];
    return `upgrade ${other} in ${displayPath(manifest.path)} too, since it takes only ${name} "${range}" as its peer`;
  });
}
