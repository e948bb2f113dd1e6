import { browserBlock, scriptElementsOf } from './elements';
import type { Format } from './format';

/** Jinja, Handlebars, Go, Liquid, ERB, EJS, PHP, JSP, Razor, Blade, Thymeleaf, Velocity and Smarty. */
const SERVER_TEMPLATING = /\{[{%#$!]|<[%?#]|<\w+:|[$#]\{|\[\[|(?:^|[\s=(])(?:@[\w({]|#(?:if|foreach|set)\b)/;

/** Most pages have no inline script, and then the HTML parser is not loaded. */
const INLINE_SCRIPT = /<script(?![^>]{0,500}\ssrc=)/i;

export const html: Format = {
  blocksOf: (text) =>
    (INLINE_SCRIPT.test(text) ? scriptElementsOf(text, false) : [])
      .flatMap(browserBlock)
      .map((block) =>
        SERVER_TEMPLATING.test(text.slice(block.start, block.end)) ? { ...block, ifUnparsable: 'patch' } : block,
      ),
};
