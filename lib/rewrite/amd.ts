import type * as t from '@babel/types';
import { braced, quoted } from '../syntax/style';
import { isFunction, rangeOf } from '../syntax/tree';
import { afterParentheses, nextTokenPastComma } from '../text/scan';
import type { Draft } from './draft';
import type { ImportType } from './names';
import { ADOPT_WHEN_LOADED } from './sheets';

/** Turns `require([…], callback, errback)` into `import(…).then(callback, errback)`. */
export function amdToImportCalls(
  draft: Draft,
  call: t.CallExpression,
  loads: { spelling: string; type: ImportType }[],
): void {
  const style = draft.module.style();
  const [list, callback] = call.arguments;
  const promises = loads.map(({ spelling, type }) => {
    const options = braced(`with: ${draft.typeEntry(type)}`, style);
    return `import(${quoted(spelling, style.quote)}, ${options})${type === 'css' ? ADOPT_WHEN_LOADED : '.then((m) => m.default)'}`;
  });
  const loaded = promises.length === 1 ? promises.join('') : `Promise.all([${promises.join(', ')}])`;
  if (!list || !callback) return draft.replace(call, loaded);

  const { start, end } = rangeOf(callback);
  draft.replace(
    { start: rangeOf(call).start, end: start },
    `${loaded}.then(${'('.repeat(parenthesesBefore(draft, list, start))}`,
  );
  if (promises.length === 1) return;
  const first = isFunction(callback) ? callback.params[0] : undefined;
  const last = isFunction(callback) ? callback.params.at(-1) : undefined;
  if (first && last && rangeOf(first).start > start && !/arguments|use strict/.test(draft.module.sourceOf(callback))) {
    draft.insert(rangeOf(first).start, '[');
    draft.insert(rangeOf(last).end, ']');
  } else {
    draft.insert(start, '(values) => (');
    draft.insert(end, ')(...values)');
  }
}

/** Parentheses around the callback lie outside its node, and their closing halves stay. */
function parenthesesBefore({ module }: Draft, list: t.Node, callbackStart: number): number {
  const gap = module.text.slice(
    nextTokenPastComma(module.text, afterParentheses(module.text, rangeOf(list).end)),
    callbackStart,
  );
  return /^[\s(]*/.exec(gap)?.[0].match(/\(/g)?.length ?? 0;
}
