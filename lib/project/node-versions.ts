// The versions of Node that a package says it runs on.
import { join } from 'node:path';
import { isRecord, uniqueBy } from '../collections';
import { semver } from '../libraries';
import { pairMemo } from '../memo';
import { fieldsOf, readYaml } from './data-files';
import { type Dockerfile, dockerfilesIn, type WorkflowStep, workflowStepsIn } from './deployment';
import type { Disk } from './disk';
import { type Manifest, mapAt } from './manifest';
import { displayPath } from './paths';
import type { Project } from './project';

export interface NodeVersion {
  /** For a pin of a line, such as `20`, a version past its last release. */
  range: string;
  /** It is a Node that is installed, and not all those that are supported. */
  isPin: boolean;
  /** As in '`engines.node` is ">=18" in package.json'. */
  statement: string;
}

const CODE_NAMES = ['argon', 'boron', 'carbon', 'dubnium', 'erbium', 'fermium', 'gallium', 'hydrogen', 'iron', 'jod'];
/** What `latest`, `lts/*` and the like stand for. */
const NEWEST = '999.0.0';

const FIELDS: Record<string, (manifest: Manifest) => unknown> = {
  'engines.node': ({ fields }) => mapAt(fields.engines).node,
  'volta.node': ({ fields }) => mapAt(fields.volta).node,
  'devEngines.runtime': ({ fields }) =>
    [mapAt(fields, 'devEngines').runtime]
      .flat()
      .filter(isRecord)
      .find(({ name }) => name === 'node')?.version,
};

const IN_MISE = /^ *"?node(?:js)?"? *=[^"'\n]*["']([^"']+)/m;
const FILES = {
  '.nvmrc': /^ *([^\s#]+)/m,
  '.node-version': /^ *([^\s#]+)/m,
  '.tool-versions': /^node(?:js)?\s+(\S+)/m,
  'mise.toml': IN_MISE,
  '.mise.toml': IN_MISE,
};

/** Besides Dockerfiles and GitHub's workflows, the files that say where the code is tested or deployed. */
const DEPLOYMENT_FILE =
  /^(?:(?:\.gitlab-ci|\.travis|(?:docker-)?compose(?:[.-].+)?|action|serverless|template)\.ya?ml|netlify\.toml)$/;
/** How those files state a version: as an image, a runtime, NodeSource's installer or a variable. */
const STATED_VERSIONS = [
  /\b(?:image|name): *["']?(?:[\w.-]+\/)*node:(\w[\w.]*)/g,
  /\b(?:nodejs|using: *["']?node)(\d\d)\b/g,
  /\bsetup_(\d\d)\.x/g,
  /\bNODE_VERSION[\t "':=]+v?(\d+(?:\.\d+)*)/g,
];

/** The nearest of each field and version file, and every file for CI or deployment up to the repository's root. */
export const nodeVersionsOf = pairMemo(({ disk, manifestsAbove }: Project, manifest: Manifest): NodeVersion[] => {
  const inFields = Object.entries(FIELDS).flatMap(([field, valueIn]) => {
    const owner = manifestsAbove(manifest.folder).find((each) => typeof valueIn(each) === 'string');
    if (!owner) return [];
    const written = String(valueIn(owner));
    // To `engines`, `20` is every release of that line.
    const isPin = (field === 'engines.node' ? /^v?\d+\.\d+\.\d+$/ : /^v?\d[\d.x]*$/).test(written);
    const statement = `\`${field}\` is "${written}" in ${displayPath(owner.path)}`;
    return { range: isPin ? rangeOfPin(written) : written, isPin, statement };
  });
  const folders = disk.foldersAbove(manifest.folder);
  const inFiles = Object.entries(FILES).flatMap(([name, pattern]) =>
    folders
      .flatMap((folder) => (disk.has(folder, name) ? join(folder, name) : []))
      .flatMap((path) => pinsOf(path, pattern.exec(disk.textOf(path) ?? '')?.slice(1) ?? []))
      .slice(0, 1),
  );
  const all = [...inFields, ...inFiles, ...folders.flatMap((folder) => deployedPinsIn(disk, folder))];
  return all.filter(({ range }) => semver().validRange(range) !== null);
});

const deployedPinsIn = pairMemo((disk: Disk, folder: string): NodeVersion[] => {
  const dockerfiles = dockerfilesIn(disk, folder);
  const searched = [
    ...dockerfiles.map(({ path }) => path),
    ...disk.filesNamed(folder, DEPLOYMENT_FILE),
    ...(disk.has(folder, '.circleci') ? [join(folder, '.circleci/config.yml')] : []),
  ];
  const pins = [
    ...searched.flatMap((path) => pinsOf(path, versionsStatedIn(disk, path))),
    ...dockerfiles.flatMap((file) => pinsOf(file.path, imagesOf(file).flatMap(versionOfImage))),
    ...workflowStepsIn(disk, folder).flatMap((step) => pinsOf(step.path, versionsOfStep(step))),
  ];
  return uniqueBy(pins, ({ statement }) => statement);
});

function versionsStatedIn(disk: Disk, path: string): string[] {
  const text = (disk.textOf(path) ?? '').replace(/(?:^|\s)#.*/g, '');
  const stated = STATED_VERSIONS.flatMap((pattern) => [...text.matchAll(pattern)].flatMap((match) => match.slice(1)));
  const inTravis = path.endsWith('.travis.yml') ? fieldsOf(readYaml(disk, path)).node_js : undefined;
  return [...stated, ...[inTravis ?? []].flat().map(String)];
}

function pinsOf(path: string, versions: string[]): NodeVersion[] {
  return versions.map((version) => {
    const statement = `${displayPath(path)} pins Node ${version}`;
    return { range: rangeOfPin(version), isPin: true, statement };
  });
}

/** A version manager installs the last release that fits. */
function rangeOfPin(version: string): string {
  const name = version.toLowerCase().replace(/^lts[/-]/, '');
  const line = CODE_NAMES.includes(name)
    ? 4 + 2 * CODE_NAMES.indexOf(name)
    : /^(?:v?(?=\d+(?:\.[x*])*$)|\^)([1-9]\d*)/.exec(name)?.[1];
  if (line !== undefined) return `${line}.99.0`;
  return /^(?:[a-z]+$|\*|>[^<]*$|-\d)/.test(name) ? NEWEST : version;
}

/** With the defaults of `ARG` filled in. */
function imagesOf({ instructions }: Dockerfile): string[] {
  const defaults = new Map<string, string>();
  return instructions.flatMap(([name, written]) => {
    const text = written.replace(
      /\$\{(\w+)(?::-([^${}]*))?\}|\$(\w+)/g,
      (whole, braced?: string, fallback?: string, bare?: string) =>
        defaults.get(braced ?? bare ?? '') ?? fallback ?? whole,
    );
    const [, key, value = ''] = (name === 'ARG' && /^(\w+)=["']?([^"'\s]*)/.exec(text)) || [];
    if (key !== undefined) defaults.set(key, value);
    return name === 'FROM' ? (text.split(/\s+/).find((word) => !word.startsWith('--')) ?? []) : [];
  });
}

/** `20` of `node:20-alpine`. */
function versionOfImage(image: string): string[] {
  const match = /(?:^|\/)node(?::([^-@]+)|@|$)/.exec(image);
  return match ? [match[1] ?? 'latest'] : [];
}

/** Those of `setup-node` and of the job's container, for each value of the matrix or the variable that they name. */
function versionsOfStep({ job, step, env }: WorkflowStep): string[] {
  const matrix = mapAt(job, 'strategy', 'matrix');
  const filled = (written: unknown): string[] => {
    if (typeof written !== 'string') return typeof written === 'number' ? [String(written)] : [];
    const [expression, context, key = '', inner] =
      /\$\{\{ *(matrix|env)\.([\w-]+)(?:\.([\w-]+))? *\}\}/.exec(written) ?? [];
    if (expression === undefined) return [written];
    const rows = context === 'env' ? [env] : [matrix, matrix.include].flat();
    const values = rows.flatMap((row) => mapAt(row)[key]).map((value) => (inner ? mapAt(value)[inner] : value));
    return values.flatMap((value) => (value === undefined ? [] : written.replace(expression, () => String(value))));
  };
  const images = filled(mapAt(job, 'container').image ?? job.container);
  return [...filled(mapAt(step, 'with')['node-version']), ...images.flatMap(versionOfImage)];
}
