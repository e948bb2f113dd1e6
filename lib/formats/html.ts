import { browserBlock, scriptElementsOf } from './elements';
import type { Format } from './format';

/** Jinja, Handlebars, Go, Liquid, ERB, EJS, PHP, JSP, Razor, Blade, Thymeleaf, Velocity and Smarty. */
const SERVER_TEMPLATING = /\{[{%#$!]|<[%?#]|<\w+:|[$#]\{|\[\[|(?:^|[\s=(])(?:@[\w({]|#(?:if|foreach|set)\b)/;

export const html: Format = {
  blocksOf: (text) =>
    scriptElementsOf(text, false)
      .flatMap(browserBlock)
      .map((block) =>
        SERVER_TEMPLATING.test(text.slice(block.start, block.end)) ? { ...block, ifUnparsable: 'patch' } : block,
      ),
};
