import { browserKindOf, type ScriptElement, scriptElementsOf } from './elements';
import type { Block, Format } from './format';

export const html: Format = {
  blocksOf: (text) => scriptElementsOf(text, false).flatMap(browserBlock),
};

export function browserBlock(element: ScriptElement): Block[] {
  const { start, end, opening } = element;
  const kind = browserKindOf(element);
  return kind ? [{ start, end, opening, kind, language: 'js', isIsolated: true }] : [];
}
