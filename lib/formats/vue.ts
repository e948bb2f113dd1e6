import { blank } from '../text/scan';
import { componentBlock, scriptElementsOf } from './elements';
import type { Format } from './format';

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
