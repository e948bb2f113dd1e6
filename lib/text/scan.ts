export interface Range {
  start: number;
  end: number;
}

const TRIVIA = /(?:\s+|\/\*[^]*?\*\/|\/\/.*)*/y;

/** The offset of the first token at or after `offset`. */
export function nextToken(text: string, offset: number): number {
  return offset + (matchAt(TRIVIA, text, offset)?.length ?? 0);
}

/** The offset of the first token at or after `offset`, past a comma if one stands there. */
export function nextTokenPastComma(text: string, offset: number): number {
  const next = nextToken(text, offset);
  return text[next] === ',' ? nextToken(text, next + 1) : next;
}

/** The end of an expression with its closing parentheses, which lie outside its node. It stops before `limit`. */
export function afterParentheses(text: string, end: number, limit = Infinity): number {
  const next = nextToken(text, end);
  return text[next] === ')' && next < limit ? afterParentheses(text, next + 1, limit) : end;
}

/** What a sticky pattern matches at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

/** A binary search: how many items pass `test`, in a list where all that pass come first. */
export function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Replaces all but the line ends with spaces, so that offsets and lines stay. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ');
}
