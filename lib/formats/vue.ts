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
const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^<>"'])*?`;

export const vue: Format = {
  blocksOf: (text) =>
    scriptElementsOf(withOnlyScripts(text), true).flatMap((element) =>
      componentBlock(element, 'setup' in element.attributes ? { isInner: true, lifts: { callsOf: MACROS } } : {}),
    ),
};

/** Blanks the other top-level blocks. They hold Pug, Markdown or expressions, which are not HTML. */
function withOnlyScripts(text: string): string {
  const opening = new RegExp(String.raw`<!--[^]*?(?:-->|$)|<([a-z][\w-]*)(?![\w-])${ATTRIBUTES}(/?)>`, 'gi');
  let result = '';
  let allBlocksEnd = true;
  for (let tag = opening.exec(text); tag; tag = opening.exec(text)) {
    const [, name, isEmpty] = tag;
    if (name === undefined || isEmpty) continue;
    const end: number | undefined =
      allBlocksEnd || name === 'script' ? endOfBlock(text, name, opening.lastIndex) : undefined;
    // After a block with no end, only scripts are looked for: a search to the end for each tag would be quadratic.
    if (end === undefined && name === 'script') break;
    allBlocksEnd &&= end !== undefined;
    opening.lastIndex = end ?? opening.lastIndex;
    if (name === 'script')
      result += blank(text.slice(result.length, tag.index)) + text.slice(tag.index, opening.lastIndex);
  }
  return result;
}

/** Only `<template>` blocks nest. */
function endOfBlock(text: string, name: string, contentStart: number): number | undefined {
  const nested = name === 'template' ? String.raw`|<!--[^]*?(?:-->|$)|\{\{.{0,500}?\}\}|<template\b${ATTRIBUTES}>` : '';
  const tags = new RegExp(String.raw`</${name}\s*>${nested}`, 'g');
  tags.lastIndex = contentStart;
  let depth = 1;
  for (let tag = tags.exec(text); tag; tag = tags.exec(text)) {
    if (tag[0].startsWith('</') && --depth === 0) return tags.lastIndex;
    if (tag[0].startsWith('<template') && !tag[0].endsWith('/>')) depth += 1;
  }
  return undefined;
}
