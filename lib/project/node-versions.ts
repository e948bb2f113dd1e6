// The versions of Node that a package says it runs on.
import { join } from 'node:path';
import { isRecord } from '../collections';
import { semver } from '../libraries';
import { entryOf, type Manifest } from './manifest';
import { displayPath } from './paths';
import type { Project } from './project';

export interface NodeVersion {
  range: string;
  /** It is the Node that developers get, and not all those that are supported. */
  isPin: boolean;
  /** As in '`engines.node` is ">=18" in package.json'. */
  statement: string;
}

const CODE_NAMES = ['argon', 'boron', 'carbon', 'dubnium', 'erbium', 'fermium', 'gallium', 'hydrogen', 'iron', 'jod'];

const FIELDS: Record<string, (manifest: Manifest) => unknown> = {
  'engines.node': (manifest) => entryOf(manifest, 'engines', 'node'),
  'volta.node': (manifest) => entryOf(manifest, 'volta', 'node'),
  'devEngines.runtime': ({ fields: { devEngines } }) =>
    [isRecord(devEngines) && devEngines.runtime]
      .flat()
      .filter(isRecord)
      .find(({ name }) => name === 'node')?.version,
};

const FILES = {
  '.nvmrc': /^ *([^\s#]+)/m,
  '.node-version': /^ *([^\s#]+)/m,
  '.tool-versions': /^node(?:js)?\s+(\S+)/m,
};

/** Of each kind of setting, the nearest. */
export function nodeVersionsOf({ disk, manifestsAbove }: Project, manifest: Manifest): NodeVersion[] {
  const above = manifestsAbove(manifest.folder);
  const inFields = Object.entries(FIELDS).flatMap(([field, valueIn]) => {
    const owner = above.find((each) => typeof valueIn(each) === 'string');
    if (!owner) return [];
    const range = String(valueIn(owner));
    return {
      range,
      isPin: field !== 'engines.node',
      statement: `\`${field}\` is "${range}" in ${displayPath(owner.path)}`,
    };
  });
  const inFiles = Object.entries(FILES).flatMap(([name, pattern]) => {
    const owner = above.find(({ folder }) => disk.has(folder, name));
    const path = owner && join(owner.folder, name);
    const [, version] = (path && pattern.exec(disk.textOf(path) ?? '')) || [];
    return path && version
      ? { range: rangeOfPin(version), isPin: true, statement: `${displayPath(path)} pins Node ${version}` }
      : [];
  });
  return [...inFields, ...inFiles].filter(({ range }) => semver().validRange(range) !== null);
}

/** A version manager installs the last release of a line. */
function rangeOfPin(version: string): string {
  const named = CODE_NAMES.indexOf(version.toLowerCase().replace('lts/', ''));
  const line = named === -1 ? /^v?(\d+)(?:\.x)?$/.exec(version)?.[1] : 4 + 2 * named;
  return line === undefined ? version : `${line}.99.0`;
}
