import { blank } from '../syntax/text';
import { ancestorsOf, type Node } from '../syntax/tree';
import { type ScriptElement, scriptElementsOf } from './elements';
import { type Block, type Format, languageNamed } from './format';
import { browserBlock } from './html';

const VUE_MACROS = /^(?:define(?:Props|Emits|Options|Model|Page|PageMeta)|withDefaults)$/;
const FRONT_MATTER = /^(\uFEFF?(?:\s|<!--[^]*?-->)*)(---[ \t]*)([^]*?)^[ \t]*---/m;

export const vue: Format = {
  blocksOf(text) {
    // `{{ a<b }}` would otherwise open a tag.
    const markup = text.replace(/\{\{(?:(?!<\/(?:script|template)|\}\})[^]){0,2000}\}\}/g, blank);
    return scriptElementsOf(markup, true)
      .filter(({ depth }) => depth === 0)
      .flatMap((element) => {
        const isSetup = 'setup' in element.attributes;
        return componentBlock(element, isSetup ? { isInner: true, isLifted: isInVueMacro } : {});
      });
  },
};

export const svelte: Format = {
  blocksOf: (text) =>
    scriptElementsOf(withoutExpressions(text, false), true).flatMap((element) => {
      const { context, module } = element.attributes;
      // A script inside the markup, as in `<svelte:head>`, goes to the browser as it stands.
      if (element.depth > 0) return browserBlock(element);
      return componentBlock(element, { isInner: context !== 'module' && module === undefined });
    }),
};

export const astro: Format = {
  blocksOf(text) {
    const match = FRONT_MATTER.exec(text);
    const [whole = '', before = '', fence = '', code = ''] = match?.index === 0 ? match : [];
    const start = before.length + fence.length;
    const frontMatter: Block = {
      start,
      end: start + code.length,
      opening: before.length,
      language: 'ts',
      kind: 'esm',
      isLifted: isInAstroExport,
    };
    const markup = withoutExpressions(blank(whole) + text.slice(whole.length), true);
    const scripts = scriptElementsOf(markup, true).flatMap((element): Block[] => {
      // Astro bundles only the scripts that have no attribute.
      if (Object.keys(element.attributes).length > 0) return browserBlock(element);
      return [
        {
          start: element.start,
          end: element.end,
          opening: element.opening,
          language: 'ts',
          kind: 'esm',
          isIsolated: true,
        },
      ];
    });
    return whole === '' ? scripts : [frontMatter, ...scripts];
  },
};

function componentBlock({ start, end, opening, attributes }: ScriptElement, traits: Partial<Block>): Block[] {
  const language = languageNamed(attributes.lang ?? (attributes.type?.endsWith('typescript') ? 'ts' : 'js'));
  return language ? [{ start, end, opening, language, kind: 'esm', ...traits }] : [];
}

const MARKUP_TOKEN =
  /<!--[^]*?(?:-->|$)|<(script|style)\b(?:"[^"]*"|'[^']*'|[^>"'])*?(?:\/>|>[^]*?(?:<\/\1\s*>|$))|[{}]/gi;
const EXPRESSION_TOKEN = /`[^`]*`|(?<!\w)"[^"\n]*"|(?<!\w)'[^'\n]*'|\/\*[^]*?\*\/|<script\b[^]*?<\/script\s*>|[{}]/g;

/** Blanks each `{…}`, whose `<` and quotes are not HTML. In Astro, an expression can hold a real script. */
function withoutExpressions(markup: string, keepsScripts: boolean): string {
  let result = '';
  let depth = 0;
  for (;;) {
    const pattern = depth === 0 ? MARKUP_TOKEN : EXPRESSION_TOKEN;
    pattern.lastIndex = result.length;
    const token = pattern.exec(markup);
    if (!token) return result + markup.slice(result.length);
    const between = markup.slice(result.length, token.index);
    const isKept = depth === 0 || (keepsScripts && token[0].startsWith('<script'));
    result += (depth === 0 ? between : blank(between)) + (isKept ? token[0] : blank(token[0]));
    if (token[0] === '{') depth += 1;
    if (token[0] === '}' && depth > 0) depth -= 1;
  }
}

/** Vue moves a macro's arguments, and the defaults of destructured props, out of `setup()`. */
function isInVueMacro(node: Node): boolean {
  const isMacro = (call: Node | null | undefined): boolean =>
    call?.type === 'CallExpression' && call.callee.type === 'Identifier' && VUE_MACROS.test(call.callee.name);
  return [...ancestorsOf(node)].some(
    (above) => isMacro(above) || (above.type === 'VariableDeclarator' && isMacro(above.init)),
  );
}

/** Astro moves exports, `getStaticPaths` among them, out of the component's body. */
function isInAstroExport(node: Node): boolean {
  return [...ancestorsOf(node)].some(({ type }) => type === 'ExportNamedDeclaration');
}
