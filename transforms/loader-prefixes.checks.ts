import { extname, join, sep } from 'node:path';
import type { Context } from '../lib/engine/transform';
import { isRelative } from '../lib/project/paths';
import type { Target } from '../lib/project/targets';
import { manual, type Reason, unsafe, withDetail } from '../lib/reason';
import type { ImportType } from '../lib/rewrite/names';
import type { LoaderRequest } from '../lib/syntax/loader-request';
import { COMPUTED } from '../lib/syntax/specifier';
import { objectionsTo } from '../lib/tools/assess';
import { isLoadedByHost, isLoadedWith, hasJsonLoader, stylesPage } from '../lib/tools/loading';
import { emitterOf } from '../lib/tools/near';
import type { SourceFile } from '../lib/tools/source-file';
import type { ToolUse } from '../lib/tools/tool';
import { withWrapped } from '../lib/tools/use';

/** What a chain of loaders gives the importer, and the standard import that comes closest. */
export interface Equivalent {
  type: ImportType;
  target: Target;
  specifier: string;
  /** For CSS: the chain styles the page, gives a CSSStyleSheet, gives text, or gives css-loader's own list. */
  gives?: 'styles' | 'sheet' | 'string' | 'list';
}

export const PREFIX_REASONS = {
  otherLoader: manual('no-standard-loader', {
    message: 'no attribute does the work of these loaders or their options',
    advice: 'move the loaders to a rule in the bundler config',
    example: "import config from 'json!yaml!./config.yml';",
  }),
  needsRule: manual('css-needs-rule', {
    message: 'only a bundler can apply this stylesheet, and no rule for it was found',
    advice: 'give the bundler a rule for the file, such as one with style-loader and css-loader, and run again',
    example: "import 'style!css!sass!./theme.scss';",
  }),
  classMap: manual('css-module', {
    message: 'the class map of a CSS module has no standard form',
    advice: 'drop the prefix, and name the file `*.module.css`, from which most bundlers make the map',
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
  plainImport: unsafe('css-plain-import', {
    message: "the prefix may be there to get round the bundler's own handling of CSS",
    advice: 'if a plain import gives the same styles, use --unsafe',
    afterwards: "a stylesheet is now a plain import, so the bundler's own settings for CSS apply to it",
    example: "import '!!style-loader!css-loader!./theme.css';",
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
    afterwards: 'an import of CSS now gives a CSSStyleSheet, and text that is rebuilt from it loses its comments',
    example: "import css from 'css!./theme.css';\nstyle.textContent = css.toString();",
  }),
};

const CHAINS = new Map<string, Pick<Equivalent, 'type' | 'gives'>>([
  ['json', { type: 'json' }],
  ['raw', { type: 'text' }],
  ['text', { type: 'text' }],
  ['css', { type: 'css', gives: 'list' }],
  ['style', { type: 'css', gives: 'styles' }],
  ['style css', { type: 'css', gives: 'styles' }],
  ['to-string css', { type: 'css', gives: 'string' }],
]);

const HARMLESS_OPTION =
  /^(?:[+-]?(?:sourceMap|minimize)(?:=\w+)?|importLoaders=\d|modules=false|exportType=[\w-]+|esModule=\w+|)$/;

/** The loaders that style the page. The last may compile a language that bundlers know by its extension. */
const STYLING_CHAIN = /^(?:css|style(?: css| raw)?(?: (?:postcss|autoprefixer|resolve-url))*(?: (sass|less|stylus))?)$/;
const EXTENSIONS: Record<string, string[]> = { sass: ['.scss', '.sass'], less: ['.less'], stylus: ['.styl'] };

const chainOf = ({ loaders }: LoaderRequest): string => loaders.map(({ name }) => name).join(' ');
const optionsOf = ({ loaders }: LoaderRequest): string[] => loaders.flatMap(({ query }) => query.split(/[&,]/));

/** For a chain that only styles the page: the specifier of a plain import, and whether the bundler applies that. */
export function plainSheetOf(
  context: Context,
  request: LoaderRequest,
): { specifier: string; isApplied: boolean } | undefined {
  const [chain, compiler = ''] = STYLING_CHAIN.exec(chainOf(request)) ?? [];
  if (!chain || !optionsOf(request).every((option) => HARMLESS_OPTION.test(option))) return undefined;
  // An alias may have no extension. Outside webpack, such an id is one of RequireJS, and names no file.
  const alias = request.dialect === 'webpack' ? request.resource : undefined;
  const specifier = targetOf(context, 'css', request.resource)?.specifier ?? alias;
  if (specifier === undefined) return undefined;
  const extensions = EXTENSIONS[compiler];
  const extension = extname(specifier) || (extensions?.[0] ?? '.css');
  if (extensions && !extensions.includes(extension)) return undefined;
  return { specifier, isApplied: stylesPage(context.source, extname(specifier) ? specifier : specifier + extension) };
}

/** The standard import for a loader request, or the reason why there is none. */
export function equivalentOf(context: Context, request: LoaderRequest, isAmdCall = false): Equivalent | Reason {
  const chain = CHAINS.get(chainOf(request));
  const options = optionsOf(request);
  if (!chain) return PREFIX_REASONS.otherLoader;
  const isModule =
    options.some((option) => /modules(?!=false)/.test(option)) || /\.module\.css$/.test(request.resource);
  if (chain.type === 'css' && isModule) return PREFIX_REASONS.classMap;
  const option = chain.type === 'json' ? undefined : options.find((each) => !HARMLESS_OPTION.test(each));
  if (option !== undefined) return withDetail(PREFIX_REASONS.otherLoader, `\`${option}\``);

  const isAmd = isAmdCall || (request.dialect === 'either' && runsOnModuleLoader(context));
  const target = targetOf(context, chain.type, request.resource);
  // RequireJS looks a bare id up under its own `baseUrl`.
  if (target?.specifier === undefined || (isAmd && target.path === undefined && !isRelative(request.resource)))
    return PREFIX_REASONS.notAFile;
  const equivalent = { ...chain, target, specifier: target.specifier };
  if (chain.type !== 'css') return equivalent;

  if (!target.specifier.endsWith('.css')) return PREFIX_REASONS.notAFile;
  if (/@import\b/i.test(context.file.textOf(target)?.replace(/\/\*[^]*?(?:\*\/|$)/g, '') ?? ''))
    return PREFIX_REASONS.atImport;
  if (options.includes('exportType=css-style-sheet') && chain.gives === 'list')
    return { ...equivalent, gives: 'sheet' };
  if (options.includes('exportType=string')) return { ...equivalent, gives: 'string' };
  return isAmd || request.dialect === 'systemjs' ? { ...equivalent, gives: 'styles' } : equivalent;
}

function targetOf({ file, source }: Context, type: ImportType, resource: string): Target | undefined {
  const path = type === 'json' ? resource : resource.replace(/\?.*/, '');
  if (path.includes('?')) return undefined;
  if (path.includes(COMPUTED))
    return type === 'text' || path.endsWith(`.${type}`) ? { specifier: resource } : undefined;
  if (type !== 'json') return file.resolveAsset(path, type === 'css' ? '.css' : '');
  return file.resolveJson(path, 'import') ?? (takesJsonOfAnyName(source) ? file.resolveAsset(path, '') : undefined);
}

/** Node, and most tools, go by the extension whatever the attribute says. */
function takesJsonOfAnyName(source: SourceFile): boolean {
  if (isLoadedByHost(source) || source.isTypeScript) return false;
  const takesAny = (loader: ToolUse): boolean =>
    withWrapped(loader, source).some(({ tool, kind }) => kind === 'bundler' && tool.takesJsonOfAnyName);
  return hasJsonLoader(source) && !hasJsonLoader(source, (loader) => !takesAny(loader));
}

/** Whether RequireJS or SystemJS, and not webpack, is what reads this file's prefixes. */
export function runsOnModuleLoader({ source }: Context): boolean {
  if (isLoadedWith(source, ({ tool, kind }) => kind === 'bundler' && tool.takesPrefix)) return false;
  return (
    isLoadedWith(source, ({ tool }) => tool.isModuleLoader) ||
    /^(?:amd|system)$/.test(emitterOf(source)?.module() ?? '')
  );
}

/** In a config of Vite, the name of a plugin that may give a CSSStyleSheet. */
const SHEET_PLUGIN = /css-?module|import-?(?:css|attr)|lit-?css|sheet/i;

/** Vite's reason, if it bundles the file, since it has no CSS module scripts. */
export function whyNoSheet({ source, file }: Context): Reason | undefined {
  const fix = { form: 'static', from: 'default', type: 'css', hasAttribute: true } as const;
  const found = objectionsTo(source, fix).find(
    ({ reason, holdsRepairs }) => reason.code === 'vite-css' && holdsRepairs,
  );
  // Vite copies its `public` folder as it stands.
  if (!found?.use || file.path.startsWith(join(found.use.cwd, 'public', sep))) return undefined;
  const hasPlugin = found.use.configPaths().some((path) => SHEET_PLUGIN.test(file.textOf({ path }) ?? ''));
  return hasPlugin ? undefined : { ...found.reason, isManual: true };
}
