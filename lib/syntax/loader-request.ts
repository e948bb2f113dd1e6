/** A specifier with loaders in it, such as `style!css?modules!./a.css` or `./a.json!json`. */
export interface LoaderRequest {
  /** Outermost first, without `-loader`. */
  loaders: { name: string; query: string; hasSuffix?: boolean }[];
  resource: string;
  /** Whose spelling it is. A plain `css!` could be webpack's or RequireJS's. */
  dialect: 'webpack' | 'systemjs' | 'either';
  /** It opens with `!`, `-!` or `!!`, which switch off the loaders of the config's rules. */
  skipsLoaders?: boolean;
  /** It opens with `!!`, which switches off webpack's own rule for JSON too. */
  skipsRules?: boolean;
}

const HAS_ATTRIBUTE = /^(?:json|css|raw|text)$/;
/** style-loader, with its variants such as `style/url`. */
const STYLE_LOADER = /^style(?:-loader)?(?:\/\w+)?$/;
const SYSTEMJS = /^([^!?]+\.(\w+))!(?:(?:systemjs-plugin-)?(json|css|text))?$/;

/** Nothing for a plain specifier, or for a chain with no loader that attributes replace. */
export function loaderRequestOf(specifier: string): LoaderRequest | undefined {
  if (!specifier.includes('!')) return undefined;
  const [, file, extension = '', plugin = extension] = SYSTEMJS.exec(specifier) ?? [];
  if (file !== undefined) {
    const loaders = [{ name: plugin, query: '' }];
    return HAS_ATTRIBUTE.test(plugin) ? { loaders, resource: file, dialect: 'systemjs' } : undefined;
  }

  const parts = specifier
    .replace(/^-?!+/, '')
    .replace(/!bust$/, '')
    .split('!');
  const resource = parts.pop() ?? '';
  const loaders = parts.map((part) => {
    const [name = '', ...query] = part.split('?');
    return { name: name.replace(/-loader$/, ''), query: query.join('?'), hasSuffix: name.endsWith('-loader') };
  });
  const hasStyleLoader = loaders.some(({ name }) => STYLE_LOADER.test(name));
  if (resource === '' || !(hasStyleLoader || loaders.some(({ name }) => HAS_ATTRIBUTE.test(name)))) return undefined;
  const skipsLoaders = /^-?!/.test(specifier);
  const isWebpack =
    hasStyleLoader ||
    skipsLoaders ||
    specifier.includes('-loader!') ||
    loaders.length > 1 ||
    parts.join('').includes('?');
  return {
    loaders,
    resource,
    dialect: isWebpack ? 'webpack' : 'either',
    skipsLoaders,
    skipsRules: specifier.startsWith('!!'),
  };
}
