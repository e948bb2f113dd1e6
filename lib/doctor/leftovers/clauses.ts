import { Lines } from '../../text/lines';

const QUOTE = String.raw`\\{0,7}['"${'`'}]|&quot;`;
/** `assert { type: '` and `assert: { type: '`, with the quotes escaped as often as they are nested. */
const CLAUSE = new RegExp(
  String.raw`\bassert(?:${QUOTE})?[ \t]*(?<colon>:\s*)?\{\{?\s*(?:${QUOTE})?type(?:${QUOTE})?\s*:\s*(?:${QUOTE}|[$<{])`,
  'g',
);
const REACH = 300;
const BOTH_KEYWORDS = /\bwith['"\\]*\s*:\s*\{/;

export interface AssertClause {
  offset: number;
  line: number;
}

/** Where a text of any kind spells an `assert` clause. One that stands beside `with` serves old hosts on purpose. */
export function clausesIn(text: string): AssertClause[] {
  const offsets = [...text.matchAll(CLAUSE)].flatMap(({ index, groups }) => {
    if (groups?.colon === undefined) return index;
    const before = text.slice(Math.max(index - REACH, 0), index);
    const call = before.search(/\bimport\s*\((?![^]*\bimport\s*\()/);
    const [after = ''] = text.slice(index, index + REACH).split(')');
    return call === -1 || BOTH_KEYWORDS.test(before.slice(call) + after) ? [] : index;
  });
  const lines = offsets.length > 0 ? new Lines(text) : undefined;
  return offsets.map((offset) => ({ offset, line: lines?.lineOf(offset) ?? 1 }));
}

/** The start of the line up to an offset, or as much of it as is near. */
export function leadUpTo(text: string, offset: number): string {
  const near = text.slice(Math.max(offset - REACH, 0), offset);
  return near.slice(near.lastIndexOf('\n') + 1);
}
