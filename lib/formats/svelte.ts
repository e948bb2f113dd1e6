import { browserBlock, componentBlock, type ScriptElement, scriptElementsOf } from './elements';
import { withoutExpressions } from './expressions';
import type { Format } from './format';

export const svelte: Format = {
  blocksOf(text) {
    const elements = scriptElementsOf(withoutExpressions(text, false), true);
    const shared = elements.find(isModuleScript);
    const liftedMarkup = shared && exportedSnippetsOf(text, text.slice(shared.start, shared.end));
    return elements.flatMap((element) => {
      // A script inside the markup, as in `<svelte:head>`, goes to the browser as it stands.
      if (element.depth > 0 && element.attributes.lang === undefined) return browserBlock(element);
      return componentBlock(element, isModuleScript(element) ? {} : { isInner: true, liftedMarkup });
    });
  },
};

const isModuleScript = ({ attributes }: ScriptElement): boolean =>
  attributes.context === 'module' || 'module' in attributes;

/** The text of the top-level snippets that the module script names, and of those that they name in turn. */
function exportedSnippetsOf(text: string, moduleScript: string): string {
  const snippets = new Map<string, string>();
  const open: RegExpExecArray[] = [];
  for (const tag of text.matchAll(/\{#snippet\s+([\w$]+)|\{\/snippet/g)) {
    const opening = tag[1] === undefined ? open.pop() : void open.push(tag);
    if (opening?.[1] && open.length === 0) snippets.set(opening[1], text.slice(opening.index, tag.index));
  }
  const reached = new Set([moduleScript]);
  for (const code of reached) for (const [word] of code.matchAll(/[\w$]+/g)) reached.add(snippets.get(word) ?? code);
  return [...reached].slice(1).join(' ');
}
