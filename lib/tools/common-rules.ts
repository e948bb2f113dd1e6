// Rules that several rows have alike, and what they ask of a fix.
import { isWithin, type Package } from '../project/package';
import { isInstalled, isRelative, packageNameOf } from '../project/paths';
import type { Target } from '../project/targets';
import { ADDED, ANY } from './fix';
import { isPublished } from './published';
import type { Rule, RuleContext, ToolUse } from './tool';

/** The tool cannot parse `with`, static or dynamic, before a version. */
export function cannotParse(code: string, first: string, rest?: Partial<Rule>): Rule {
  const message = (tool: string): string => `${tool} cannot parse \`with\``;
  return { code, versions: `<${first}`, message, advice: { upgrade: first }, ...rest };
}

/** The build passes, and Node then refuses its output. An import that fails today loses nothing by that. */
export function undoesAttribute(rule: Rule): Rule {
  return { on: { form: 'static' }, repairs: ['assert', 'prefix', 'default', 'keys'], undoesAttribute: true, ...rule };
}

/** Such a tool prints `assert` for either keyword, so swapping them changes nothing. */
export const PRINTS_ASSERT = { on: { form: 'static' }, repairs: ['assert'] } satisfies Partial<Rule>;

export const dropsAttribute = (tool: string): string => `${tool} drops the attribute of an external import`;

export const compilesToCommonJs = (tool: string): string =>
  `${tool} compiles to CommonJS, where TypeScript rejects import attributes`;

/** It gives text for other files, and has its own way with a style sheet. */
export const lacksTextOfCss = (code: string): Rule => ({
  code,
  on: { from: ADDED, type: 'text' },
  inBundle: true,
  when: ({ fix }) => fix.target?.specifier?.endsWith('.css'),
  message: (tool) => `${tool} does not take \`type: 'text'\` on a \`.css\` file`,
  advice: 'read the file in a build step, or give it the extension `.txt`',
});

/** The fix builds and runs. What it changes is the content of the bundle. */
export function keepsUnusedKeys(code: string, rest?: Partial<Rule>): Rule {
  return {
    code,
    kind: 'behaviour',
    on: { form: 'static', from: ['keys'], evenWithoutAttribute: true },
    inBundle: true,
    repairs: ANY,
    message: (tool) => `${tool} may bundle this file, and would then take in the whole JSON file, unused keys included`,
    advice: 'if the file holds nothing private, use --unsafe',
    ...rest,
    when: (context) => (rest?.when?.(context) ?? true) && wouldExposeKeys(context),
  };
}

/** Only recent versions of webpack drop the keys that a pattern leaves out. They all drop those that no code reads. */
export const keepsKeysOfPattern = (code: string, versions?: string): Rule =>
  keepsUnusedKeys(code, { versions, when: ({ fix }) => Boolean(fix.destructures && fix.omitsAttribute) });

/** Whether a dependency below a tool is seen to have a version. */
export function hasBelow(use: ToolUse, names: string[], range: string): boolean {
  const found = names.reduce<Package | undefined>((above, name) => above?.dependency(name), use.package);
  return found !== undefined && isWithin(found, range) !== false;
}

/** Whether a bundler may leave the import in its output, as it does with a package's dependencies. */
export function importsPackage({ fix: { target } }: Pick<RuleContext, 'fix'>): boolean {
  const { specifier = '.', path } = target ?? {};
  if (isRelative(specifier) || !/^@?\w/.test(specifier)) return false;
  return path === undefined || isInstalled(path) || specifier.endsWith('/package.json');
}

/** For a config that Node loads if it is JavaScript. */
export const nodeForJavaScript = (path: string): string | undefined => (/\.[cm]?js$/.test(path) ? 'node' : undefined);

const SIZE_CHECKS = ['size-limit', 'bundlesize', 'bundlewatch', 'bundlemon', '@size-limit/preset-small-lib'];

/** Unused keys matter only if they would go where the file does not. */
function wouldExposeKeys({ fix: { keys, target }, file, use }: RuleContext): boolean {
  if (!keys || keys.includes('default')) return false;
  if (target && isPublicManifest(target, use) && !use.declares(...SIZE_CHECKS)) return false;
  const content = target && file.inProject.jsonOf(target);
  return typeof content !== 'object' || Object.keys(content ?? {}).some((key) => !keys.includes(key));
}

/** A published package's package.json is public. So is a dependency's, but in an application that is dead weight. */
function isPublicManifest({ path, specifier = '' }: Target, { project, manifest }: ToolUse): boolean {
  if (path === undefined || isInstalled(path))
    return specifier === `${packageNameOf(specifier)}/package.json` && isPublished(project, manifest);
  const [owner] = project.file(path).manifests();
  return owner?.path === path && isPublished(project, owner);
}
