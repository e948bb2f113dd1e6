import type { Context } from '../lib/engine/transform';
import { isRelative } from '../lib/project/paths';
import type { Target } from '../lib/project/targets';
import { isLoadedWith, type Reader, readersOf } from '../lib/readers/readers';
import { manual, type Reason, unsafe, withDetail } from '../lib/reason';
import type { ImportType } from '../lib/rewrite/names';
import { type LoaderRequest, loaderRequestOf } from '../lib/syntax/loader-request';
import type { ModuleReference } from '../lib/syntax/references';
import { COMPUTED } from '../lib/syntax/specifier';
import type { SourceFile } from '../lib/old-tools/core/source-file';
import { emitterOf } from '../lib/old-tools/runs/from-file';

/** What a chain of loaders gives the importer, and the standard import that comes closest. */
export interface Equivalent {
  type: ImportType;
  target: Target;
  specifier: string;
  /** For CSS: the chain styles the page, gives a CSSStyleSheet, gives text, or gives css-loader's own list. */
  gives?: 'styles' | 'sheet' | 'string' | 'list';
}

const USE_A_RULE = 'move the loaders to a rule in the bundler config';

export const PREFIX_REASONS = {
  otherLoader: manual('no-standard-loader', {
    message: 'no attribute does the work of these loaders or their options',
    advice: USE_A_RULE,
    example: "import 'style!css!sass!./theme.scss';",
  }),
  classMap: manual('css-module', {
    message: 'the class map of a CSS module has no standard form',
    advice: USE_A_RULE,
    example: "import classes from 'css?modules!./button.css';",
  }),
  atImport: manual('css-at-import', {
    message: 'the sheet has `@import`, which a native CSS import drops',
    advice: 'inline the imported sheet, and run again',
    example: "import 'css!./main.css'; // @import './reset.css';",
  }),
  notAFile: manual('not-a-file', {
    message: 'its id does not name a file that `import` could load',
    advice: 'write the path of the file, and run again',
    example: "require(['css!theme'], start);",
  }),
  amdModule: manual('amd-module', {
    message: 'AMD modules have no standard form',
    advice: 'convert the modules to ES modules first',
    example: "define(['json!./data.json'], (data) => data.name);",
  }),
  amdRequire: unsafe('amd-require', {
    message: 'AMD `require` would become `import()`, which resolves from this file and not from `baseUrl`',
    advice: 'if the paths are right from this file, use --unsafe',
    example: "require(['json!./data.json'], start);",
  }),
  computed: manual('computed-require', {
    message: 'a computed `require` cannot become a static import',
    advice: 'use `import()` by hand',
    example: 'const sheet = require(`css!./themes/${name}.css`);',
  }),
  onlyDefault: manual('only-default-export', {
    message: 'the standard import has only a default export',
    advice: 'use the default export alone, and run again',
    example: "import { length } from 'raw!./notes.txt';",
  }),
  moduleLoader: unsafe('module-loader', {
    message: 'RequireJS and SystemJS need the prefix to load JSON, and this file cannot take an attribute yet',
    advice: 'convert the file to an ES module first',
    example: "const data = require('json!./data.json'); // in CommonJS, under RequireJS",
  }),
  text: unsafe('text-import', {
    message: "`type: 'text'` is in Deno, Bun, Chromium, webpack and esbuild, but in Node only behind a flag",
    advice: 'if one of those loads the file, use --unsafe',
    afterwards: "a file is now imported with `type: 'text'`, which Node takes only behind a flag",
    example: "import notes from 'raw!./notes.txt';",
  }),
  cascade: unsafe('css-cascade', {
    message: 'the sheet would be adopted, and would then win over <link> and <style> rules',
    advice: 'if no such rule has to win over the sheet, use --unsafe',
    afterwards: 'a sheet is now adopted by the document, so it wins over <link> and <style> rules of equal specificity',
    example: "import 'style!css!./theme.css';",
  }),
  becomesSheet: unsafe('css-as-text', {
    message: 'its value would become a CSSStyleSheet, and text read from that loses comments and unknown rules',
    advice: 'if the code that gets the value can take a CSSStyleSheet, use --unsafe',
    afterwards: 'an import of CSS now gives a CSSStyleSheet, so look at the code that gets it',
    example: "import css from 'css!./theme.css';\nstyle.textContent = css.toString();",
  }),
};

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
): Equivalent | Reason {
  const names = request.loaders.map(({ name }) => name);
  const chain = CHAINS.get(names.join(' '));
  const options = request.loaders.flatMap(({ query }) => query.split(/[&,]/));
  if (!chain) return PREFIX_REASONS.otherLoader;
  const isModule =
    options.some((option) => /modules(?!=false)/.test(option)) || /\.module\.css$/.test(request.resource);
  if (chain.type === 'css' && isModule) return PREFIX_REASONS.classMap;
  const option = chain.type === 'json' ? undefined : options.find((each) => !HARMLESS_OPTION.test(each));
  if (option !== undefined) return withDetail(PREFIX_REASONS.otherLoader, `\`${option}\``);

  const isAmd = reference.form === 'amd-require' || (request.dialect === 'either' && runsOnModuleLoader(context));
  const target = targetOf(context, chain.type, request.resource);
  // RequireJS looks a bare id up under its own `baseUrl`.
  if (target?.specifier === undefined || (isAmd && target.path === undefined && !isRelative(request.resource)))
    return PREFIX_REASONS.notAFile;
  const equivalent = { ...chain, target, specifier: target.specifier };
  if (chain.type !== 'css') return equivalent;

  if (!target.specifier.endsWith('.css')) return PREFIX_REASONS.notAFile;
  if (/@import\b/i.test(context.file.textOf(target)?.replace(/\/\*[^]*?(?:\*\/|$)/g, '') ?? ''))
    return PREFIX_REASONS.atImport;
  if (options.includes('exportType=css-style-sheet') && names.length === 1) return { ...equivalent, gives: 'sheet' };
  if (options.includes('exportType=string')) return { ...equivalent, gives: 'string' };
  return isAmd || request.dialect === 'systemjs' ? { ...equivalent, gives: 'styles' } : equivalent;
}

function targetOf({ file, source }: Context, type: ImportType, resource: string): Target | undefined {
  const path = type === 'json' ? resource : resource.replace(/\?.*/, '');
  if (/[?]/.test(path)) return undefined;
  if (path.includes(COMPUTED))
    return type === 'text' || path.endsWith(`.${type}`) ? { specifier: resource } : undefined;
  if (type !== 'json') return file.resolveAsset(path, type === 'css' ? '.css' : '');
  return file.resolveJson(path, 'import') ?? (takesJsonOfAnyName(source) ? file.resolveAsset(path, '') : undefined);
}

/** Node, and most tools, go by the extension whatever the attribute says. */
function takesJsonOfAnyName(source: SourceFile): boolean {
  const loaders = readersOf(source).filter((reader) => reader.loadsJson() || reader.leavesJsonToHost());
  const takesAny = (reader: Reader): boolean =>
    reader.tools().some(({ tool, bundles }) => bundles && tool.imports?.takesJsonOfAnyName);
  return loaders.length > 0 && loaders.every(takesAny) && !source.isTypeScript;
}

/** Whether RequireJS or SystemJS, and not webpack, is what reads this file's prefixes. */
export function runsOnModuleLoader({ source }: Context): boolean {
  if (isLoadedWith(source, ({ tool, bundles }) => bundles && tool.imports?.takesPrefix)) return false;
  return (
    isLoadedWith(source, ({ tool }) => tool.imports?.isModuleLoader) ||
    /^(?:amd|system)$/.test(emitterOf(source)?.module() ?? '')
  );
}
