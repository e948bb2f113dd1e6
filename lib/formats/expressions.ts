// Finds where JavaScript ends inside markup.
import { blank } from '../text/scan';

const COMMENT = /(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)/;
// A quote after a letter is an apostrophe in JSX. One that is not closed ends with its line.
const STRING = /(?<!\w)(?:'(?:\\.|[^'\\\n\r])*'?|"(?:\\.|[^"\\\n\r])*"?)/;
const REGEXP = /\/(?<=(?:[=(,:!&|?;[]|return)\s{0,8}\/)(?:\\.|\[[^\]\n\r]{0,200}\]|[^/\\\n\r])*\/?/;
const IN_CODE = new RegExp(`${COMMENT.source}|${STRING.source}|${REGEXP.source}|---|<script|[\`{}]`, 'g');
const IN_TEMPLATE = /\\[^]|`|\$\{/g;

/**
 * The offset of the first of `marks` in JavaScript that is outside every string, comment, template and regular
 * expression. `}` and `---` must be outside all braces too. It needs no parser, so anything may follow the code.
 */
export function endOfCode(text: string, start: number, ...marks: ('}' | '---' | '<script')[]): number | undefined {
  const open: string[] = [];
  for (let offset = start; ;) {
    const pattern = open.at(-1) === '`' ? IN_TEMPLATE : IN_CODE;
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) return undefined;
    const [token] = match;
    if (marks.some((mark) => mark === token) && (open.length === 0 || token === '<script')) return match.index;
    if (token === '}' || (token === '`' && pattern === IN_TEMPLATE)) open.pop();
    else if (token === '{' || token === '${' || token === '`') open.push(token);
    offset = pattern.lastIndex;
  }
}

/**
 * Blanks each `{…}`, whose `<` and quotes are not HTML. In Astro an expression can hold a real script, so the blank
 * stops at one.
 */
export function withoutExpressions(markup: string): string {
  const tokens = /<!--[^]*?(?:-->|$)|<(script|style)\b(?:"[^"]*"|'[^']*'|[^<>"'])*?(?:\/>|>[^]*?(?:<\/\1\s*>|$))|\{/gi;
  let result = '';
  for (let token = tokens.exec(markup); token; token = tokens.exec(markup)) {
    if (token[0] !== '{') continue;
    const end = endOfCode(markup, tokens.lastIndex, '}', '<script');
    if (end === undefined) break;
    result += markup.slice(result.length, tokens.lastIndex) + blank(markup.slice(tokens.lastIndex, end));
    tokens.lastIndex = end;
  }
  return result + markup.slice(result.length);
}
