import { countWhile, type Range } from './scan';

/** Replaces a range with `text`; an empty range inserts. */
export interface Edit extends Range {
  text: string;
}

export interface Spliced {
  text: string;
  /** Where an offset of the new text was in the old. Inside new text, where that edit began. */
  originOf(offset: number): number;
}

/** Applies edits. Insertions at one offset keep their order. Removals may overlap, and an insertion inside one is kept. */
export function splice(text: string, edits: readonly Edit[]): Spliced {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const placed: { old: Range; start: number; end: number }[] = [];
  let result = '';
  let cursor = 0;
  for (const edit of sorted) {
    if (edit.start < cursor && edit.end > edit.start && edit.text !== '') throw new Error('two edits overlap');
    result += text.slice(cursor, Math.max(cursor, edit.start));
    cursor = Math.max(cursor, edit.end);
    const old = { start: edit.start, end: cursor };
    placed.push({ old, start: result.length, end: result.length + edit.text.length });
    result += edit.text;
  }
  return {
    text: result + text.slice(cursor),
    originOf(offset) {
      const last = placed[countWhile(placed, ({ start }) => start <= offset) - 1];
      if (!last) return offset;
      return offset < last.end ? last.old.start : last.old.end + offset - last.end;
    },
  };
}

/** The shortest single edit that turns one text into another. */
export function editBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [start, kept] = [0, 0];
  while (start < shorter && before[start] === after[start]) start += 1;
  while (start + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept)) kept += 1;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
