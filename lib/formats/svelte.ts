import { browserBlock, componentBlock, scriptElementsOf } from './elements';
import { withoutExpressions } from './expressions';
import type { Format } from './format';

export const svelte: Format = {
  blocksOf: (text) =>
    scriptElementsOf(withoutExpressions(text, false), true).flatMap((element) => {
      const { context, module } = element.attributes;
      // A script inside the markup, as in `<svelte:head>`, goes to the browser as it stands.
      if (element.depth > 0 && element.attributes.lang === undefined) return browserBlock(element);
      return componentBlock(element, { isInner: context !== 'module' && module === undefined });
    }),
};
