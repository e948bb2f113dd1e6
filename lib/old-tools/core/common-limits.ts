// Limits that several tools have alike.
import { isWithin, type Package } from '../../project/package';
import { isInstalled, isRelative, packageNameOf } from '../../project/paths';
import type { Target } from '../../project/targets';
import { isPublished } from './published';
import type { Limit, Setup, Situation, ToolRun } from './tool';

/** Every bundler has it. */
export const READ_AT_RUN_TIME: Limit = {
  code: 'read-at-run-time',
  kind: 'behaviour',
  inBundle: true,
  inSetup: ({ use }) => !use.wrapped,
  effects: { 'run-time': 'hold' },
  message: (tool) =>
    `${tool} would copy the JSON file into the bundle at build time, where the code now reads it at run time`,
  cure: { advice: 'if the file does not change after the build, and holds nothing private, use --unsafe' },
};

/** The build passes, and Node then refuses its output. Code that reads the file at run time would stop working. */
export function undoesAttribute(limit: Omit<Limit, 'effects'> & Partial<Limit>): Limit {
  return { effects: { require: 'hold', static: 'warn' }, undoesAttribute: true, ...limit };
}

export const dropsAttribute = (tool: string): string => `${tool} drops the attribute of an external import`;

export const commonJsMessage = (tool: string): string =>
  `${tool} compiles to CommonJS, where TypeScript rejects import attributes`;

/** The fix builds and runs. What it changes is the content of the bundle. */
export function keepsUnusedKeys(code: string, rest?: Partial<Limit>): Limit {
  return {
    code,
    kind: 'behaviour',
    inBundle: true,
    effects: { named: 'hold-if-working' },
    message: (tool) => `${tool} would put the whole JSON file into the bundle, unused keys included`,
    cure: { advice: 'if the file holds nothing private, use --unsafe' },
    ...rest,
    when: (situation) => (rest?.when?.(situation) ?? true) && wouldExposeKeys(situation),
  };
}

/** Whether a dependency below a tool is seen to have a version. */
export function hasBelow({ use }: Setup, names: string[], range: string): boolean {
  const found = names.reduce<Package | undefined>((above, name) => above?.dependency(name), use.package());
  return found !== undefined && isWithin(found, range) !== false;
}

/** Whether a bundler may leave the import in its output, as it does with a package's dependencies. */
export function importsPackage({ fix: { target } }: Pick<Situation, 'fix'>): boolean {
  const { specifier = '.', path } = target ?? {};
  return (
    !isRelative(specifier) &&
    /^@?\w/.test(specifier) &&
    (path === undefined || isInstalled(path) || specifier.endsWith('/package.json'))
  );
}

/** A published package's package.json is public. So is a dependency's, but in an application that is dead weight. */
function isPublicManifest({ path, specifier = '' }: Target, run: ToolRun): boolean {
  if (path === undefined || isInstalled(path))
    return specifier === `${packageNameOf(specifier)}/package.json` && isPublished(run.project, run.manifest);
  const [owner] = run.project.file(path).manifests();
  return owner?.path === path && isPublished(run.project, owner);
}

/** Unused keys matter only if they would go where the file does not. */
function wouldExposeKeys({ fix: { keys, target }, file, run }: Situation): boolean {
  if (!keys || keys.includes('default')) return false;
  const hasSizeCheck = run.declares(
    'size-limit',
    'bundlesize',
    'bundlewatch',
    'bundlemon',
    '@size-limit/preset-small-lib',
  );
  if (target && isPublicManifest(target, run) && !hasSizeCheck) return false;
  const content = target && file.inProject.jsonOf(target);
  return typeof content !== 'object' || Object.keys(content ?? {}).some((key) => !keys.includes(key));
}
