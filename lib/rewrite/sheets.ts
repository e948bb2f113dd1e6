import type { SheetUses } from '../analysis/sheet-uses';
import { defaultLocalsOf } from '../syntax/imported-names';
import type { EsmReference, ReferenceOf } from '../syntax/references';
import { quoted } from '../syntax/style';
import { type Node, rangeOf } from '../syntax/tree';
import { quoteOf, standardise } from './attributes';
import type { Draft } from './draft';
import { replaceStatement, replaceValue, toImport } from './to-import';

const adoption = (sheet: string): string => `document.adoptedStyleSheets.push(${sheet})`;

/** A `.then(…)` that adopts the sheet which `import()` gives. */
export const ADOPT_WHEN_LOADED = `.then((css) => void ${adoption('css.default')})`;

/** Imports a sheet and adopts it, in place of a loader that styled the page. */
export function adoptSheet(
  draft: Draft,
  reference: EsmReference | ReferenceOf<'require' | 'import-equals'>,
  spelling: string,
  value: Node,
): void {
  const quote = quoteOf(draft, reference);
  if (reference.form === 'dynamic') {
    standardise(draft, reference, spelling, 'css');
    return draft.insert(rangeOf(reference.node).end, ADOPT_WHEN_LOADED);
  }
  if (reference.form === 'require') {
    draft.discard(reference.node);
    return replaceValue(draft, value, adoption(draft.importDefault(spelling, 'css', value, quote)));
  }
  if (reference.form === 'import-equals') {
    toImport(draft, reference, spelling, 'css');
    return draft.addStatement({ code: adoption(reference.node.id.name) });
  }
  const name = defaultLocalsOf(reference)[0]?.name ?? draft.names.forImport(spelling, 'css');
  replaceStatement(draft, reference.node, draft.importText(name, spelling, 'css', quote));
  draft.addStatement({ code: adoption(name) });
}

/** `String(sheet)` is "[object CSSStyleSheet]", so code that wants the text has to join the rules. */
export function readRulesAsText(draft: Draft, uses: SheetUses['asText']): void {
  const joined = `.cssRules, (rule) => rule.cssText).join(${quoted('\n', draft.module.style().quote)})`;
  for (const { value, expression } of uses) {
    const { start, end } = rangeOf(expression);
    draft.replace({ start, end: rangeOf(value).start }, 'Array.from(');
    draft.replace({ start: rangeOf(value).end, end }, joined);
  }
}
