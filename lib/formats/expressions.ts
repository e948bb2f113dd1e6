import { blank } from '../text/scan';

const MARKUP_TOKEN =
  /<!--[^]*?(?:-->|$)|<(script|style)\b(?:"[^"]*"|'[^']*'|[^<>"'])*?(?:\/>|>[^]*?(?:<\/\1\s*>|$))|[{}]/gi;
const EXPRESSION_TOKEN =
  /`[^`]*`|(?<!\w)"[^"\n]*"|(?<!\w)'[^'\n]*'|\/\*[^]*?(?:\*\/|$)|<script\b[^]*?(?:<\/script\s*>|$)|[{}]/g;

/** Blanks each `{…}`, whose `<` and quotes are not HTML. In Astro, an expression can hold a real script. */
export function withoutExpressions(markup: string, keepsScripts: boolean): string {
  let result = '';
  let depth = 0;
  for (;;) {
    const pattern = depth === 0 ? MARKUP_TOKEN : EXPRESSION_TOKEN;
    pattern.lastIndex = result.length;
    const token = pattern.exec(markup);
    if (!token) return result + markup.slice(result.length);
    const between = markup.slice(result.length, token.index);
    result += depth === 0 ? between : blank(between);
    // A quote in a regular expression can hide a closing brace. A `<script` at the start of a line ends that.
    if (token[0].startsWith('<script') && /[\r\n]/.test(markup.charAt(token.index - 1))) depth = 0;
    const isKept = depth === 0 || (keepsScripts && token[0].startsWith('<script'));
    result += isKept ? token[0] : blank(token[0]);
    if (token[0] === '{') depth += 1;
    if (token[0] === '}' && depth > 0) depth -= 1;
  }
}
