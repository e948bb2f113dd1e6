import { browserBlock, componentBlock, type ScriptElement, scriptElementsOf } from './elements';
import { withoutExpressions } from './expressions';
import type { Format } from './format';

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
