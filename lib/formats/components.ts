// The scripts of Vue, Svelte and Astro components.
import { blank } from '../text/scan';
import { endOfCode, withoutExpressions } from './expressions';
import { type Block, type Format, languageNamed } from './format';
import { browserBlock, type ScriptElement, scriptElementsOf } from './html';

/** A component's own script, which its template can see into. */
function componentBlock({ start, end, opening, attributes }: ScriptElement, traits: Partial<Block>): Block[] {
  const language = languageNamed(attributes.lang ?? (attributes.type?.endsWith('typescript') ? 'ts' : 'js'));
  return language ? [{ start, end, opening, language, kind: 'esm', ...traits }] : [];
}

/** Vue moves a macro's arguments, and the defaults of destructured props, out of `setup()`. */
const MACROS = [
  'defineProps',
  'defineEmits',
  'defineOptions',
  'defineModel',
  'definePage',
  'definePageMeta',
  'withDefaults',
];

/** An interpolation, a template in Pug, and a block of Markdown. Their `<` and quotes are not HTML. */
const NOT_HTML =
  /\{\{(?:(?!<\/script).){0,500}?\}\}|^<(template(?=\s+lang=['"](?!html))|docs)\b[^]*?(?:<\/\1>|$(?![^]))/gm;

export const vue: Format = {
  blocksOf: (text) =>
    scriptElementsOf(text.replace(NOT_HTML, blank), true)
      // A script in a custom block is not the component's. An unclosed tag can make a real one seem to be in the template.
      .filter(({ root = 'template' }) => root === 'template')
      .flatMap((element) =>
        componentBlock(element, 'setup' in element.attributes ? { isInner: true, lifts: { callsOf: MACROS } } : {}),
      ),
};

export const svelte: Format = {
  blocksOf(text) {
    const elements = scriptElementsOf(withoutExpressions(text), true);
    // Svelte moves a snippet out of the component if the module script names it.
    const moduleScript = elements.filter(isModuleScript).map(({ start, end }) => text.slice(start, end));
    const words = new Set(moduleScript.join(' ').match(/[\w$]+/g));
    const isTemplateLifted = [...text.matchAll(/\{#snippet\s+([\w$]+)/g)].some(([, name = '']) => words.has(name));
    return elements.flatMap((element) => {
      // A script inside the markup, as in `<svelte:head>`, goes to the browser as it stands.
      if (element.root !== undefined && element.attributes.lang === undefined) return browserBlock(element);
      return componentBlock(element, isModuleScript(element) ? {} : { isInner: true, isTemplateLifted });
    });
  },
};

const isModuleScript = ({ attributes }: ScriptElement): boolean =>
  attributes.context === 'module' || 'module' in attributes;

const FENCE = '---';

export const astro: Format = {
  blocksOf(text) {
    const frontMatter = frontMatterOf(text);
    const markupStart = frontMatter ? frontMatter.end + FENCE.length : 0;
    const markup = withoutExpressions(blank(text.slice(0, markupStart)) + text.slice(markupStart));
    const scripts = scriptElementsOf(markup, true).flatMap((element): Block[] => {
      const { start, end, opening, attributes } = element;
      // Astro bundles only the scripts that have no attribute.
      if (Object.keys(attributes).length > 0) return browserBlock(element);
      return [{ start, end, opening, language: 'ts', kind: 'esm', isIsolated: true }];
    });
    return frontMatter ? [frontMatter, ...scripts] : scripts;
  },
};

/** Text and comments may stand before it, but no element or expression. */
function frontMatterOf(text: string): Block | undefined {
  const marks = text.matchAll(/<!--[^]*?(?:-->|$(?![^]))|^[ \t]*\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|---|<[a-z]|\{/gim);
  for (const { 0: mark, index: opening } of marks) {
    if (/^(?:<[a-z]|\{)/i.test(mark)) break;
    if (mark !== FENCE) continue;
    const start = opening + FENCE.length;
    const end = endOfCode(text, start, FENCE) ?? text.indexOf(`\n${FENCE}`, start) + 1;
    // Astro moves exports, `getStaticPaths` among them, out of the component's body.
    return end > 0 ? { start, end, opening, language: 'ts', kind: 'esm', lifts: { exports: true } } : undefined;
  }
  return undefined;
}
