import { isRelative } from '../project/paths';
import type { Target } from '../project/resolve';
import type { ImportType } from '../rewrite/names';
import { type LoaderRequest, loaderRequestOf } from '../syntax/loader-request';
import type { ModuleReference } from '../syntax/references';
import { COMPUTED } from '../syntax/specifier';
import { type Caveat, type Context, manual } from './transform';

/** What a chain of loaders gives the importer, and the standard import that comes closest. */
export interface Equivalent {
  type: ImportType;
  target: Target;
  spelling: string;
  /** For CSS: the chain styles the page, gives a CSSStyleSheet, gives text, or gives css-loader's own list. */
  gives?: 'styles' | 'sheet' | 'string' | 'list';
}

export const CLASS_MAP = manual(
  'the class map of a CSS module has no standard form; use a loader rule in the bundler config',
);
const AT_IMPORT = manual('the sheet has `@import`, which a native CSS import drops; inline it first');
const NOT_A_FILE = manual('its id does not name a file that `import` could load');

const CHAINS = new Map<string, Pick<Equivalent, 'type' | 'gives'>>([
  ['json', { type: 'json' }],
  ['raw', { type: 'text' }],
  ['text', { type: 'text' }],
  ['css', { type: 'css', gives: 'list' }],
  ['style css', { type: 'css', gives: 'styles' }],
  ['to-string css', { type: 'css', gives: 'string' }],
]);

const HARMLESS_OPTION =
  /^(?:[+-]?(?:sourceMap|minimize)(?:=\w+)?|importLoaders=\d|modules=false|exportType=[\w-]+|esModule=\w+|)$/;

/** A computed specifier counts only if its loaders are spelt out in the string that opens it. */
export function editableRequestOf({ module }: Context, { specifier }: ModuleReference): LoaderRequest | undefined {
  const request = loaderRequestOf(specifier.text);
  if (!request || !specifier.isComputed) return request;
  const prefix = specifier.text.slice(0, -request.resource.length);
  return specifier.text.endsWith(request.resource) && module.sourceOf(specifier.node).startsWith(prefix, 1)
    ? request
    : undefined;
}

/** The standard import for a loader request, or the reason why there is none. */
export function equivalentOf(
  context: Context,
  reference: ModuleReference,
  request: LoaderRequest,
): Equivalent | Caveat {
  const names = request.loaders.map(({ name }) => name);
  const chain = CHAINS.get(names.join(' '));
  const options = request.loaders.flatMap(({ query }) => query.split(/[&,]/));
  if (!chain)
    return manual(
      `no attribute does the work of \`${names.join('!')}\`; move the chain to a rule in the bundler config`,
    );
  const isModule =
    options.some((option) => /modules(?!=false)/.test(option)) || /\.module\.css$/.test(request.resource);
  if (chain.type === 'css' && isModule) return CLASS_MAP;
  const option = chain.type === 'json' ? undefined : options.find((each) => !HARMLESS_OPTION.test(each));
  if (option !== undefined) return manual(`the loader option \`${option}\` has no standard form`);

  const isAmd = reference.form === 'amd-require' || (request.dialect === 'either' && runsOnModuleLoader(context));
  const target = targetOf(context, chain.type, request.resource);
  // RequireJS looks a bare id up under its own `baseUrl`.
  if (target?.spelling === undefined || (isAmd && target.path === undefined && !isRelative(request.resource)))
    return NOT_A_FILE;
  const equivalent = { ...chain, target, spelling: target.spelling };
  if (chain.type !== 'css') return equivalent;

  if (!target.spelling.endsWith('.css')) return NOT_A_FILE;
  if (/@import\b/i.test(context.file.textOf(target)?.replace(/\/\*[^]*?(?:\*\/|$)/g, '') ?? '')) return AT_IMPORT;
  if (options.includes('exportType=css-style-sheet') && names.length === 1) return { ...equivalent, gives: 'sheet' };
  if (options.includes('exportType=string')) return { ...equivalent, gives: 'string' };
  return isAmd || request.dialect === 'systemjs' ? { ...equivalent, gives: 'styles' } : equivalent;
}

function targetOf({ file }: Context, type: ImportType, resource: string): Target | undefined {
  const path = type === 'json' ? resource : resource.replace(/\?.*/, '');
  if (/[?]/.test(path)) return undefined;
  if (path.includes(COMPUTED)) return type === 'text' || path.endsWith(`.${type}`) ? { spelling: resource } : undefined;
  return type === 'json' ? file.resolveJson(path, 'import') : file.resolveAsset(path, type === 'css' ? '.css' : '');
}

/** Whether RequireJS or SystemJS, and not webpack, is what reads this file's prefixes. */
export function runsOnModuleLoader({ toolchain }: Context): boolean {
  if (toolchain.declares('webpack')) return false;
  return (
    toolchain.declares('requirejs', 'require-css', 'systemjs') ||
    /^(?:amd|system)$/.test(toolchain.emitter()?.module ?? '')
  );
}
