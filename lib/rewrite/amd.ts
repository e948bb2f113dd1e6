import type * as t from '@babel/types';
import { braced, quoted } from '../syntax/style';
import { isFunction, rangeOf } from '../syntax/tree';
import { afterParentheses, nextTokenPastComma } from '../text/scan';
import type { Editor } from './editor';
import type { ImportType } from './names';
import { ADOPT_WHEN_LOADED } from './sheets';

/** Turns `require([…], callback, errback)` into `import(…).then(callback, errback)`. */
export function amdToImportCalls(
  editor: Editor,
  call: t.CallExpression,
  loads: { specifier: string; type: ImportType }[],
): void {
  const style = editor.module.style();
  const [list, callback] = call.arguments;
  const promises = loads.map(({ specifier, type }) => {
    const options = braced(`with: ${editor.typeEntry(type)}`, style);
    return `import(${quoted(specifier, style.quote)}, ${options})${type === 'css' ? ADOPT_WHEN_LOADED : '.then((m) => m.default)'}`;
  });
  const loaded = promises.length === 1 ? promises.join('') : `Promise.all([${promises.join(', ')}])`;
  if (!list || !callback) return editor.replace(call, loaded);

  const { start, end } = rangeOf(callback);
  // Parentheses around the callback lie outside its node, and stay.
  const { text } = editor.module;
  const afterComma = nextTokenPastComma(text, afterParentheses(text, rangeOf(list).end));
  editor.replace({ start: rangeOf(call).start, end: afterComma }, `${loaded}.then(`);
  if (promises.length === 1) return;
  const first = isFunction(callback) ? callback.params[0] : undefined;
  const last = isFunction(callback) ? callback.params.at(-1) : undefined;
  if (first && last && rangeOf(first).start > start && !/arguments|use strict/.test(editor.module.sourceOf(callback))) {
    editor.insert(rangeOf(first).start, '[');
    editor.insert(rangeOf(last).end, ']');
  } else {
    editor.insert(start, '(values) => (');
    editor.insert(end, ')(...values)');
  }
}
