const COMMENT = /(?<!:)\/\/.*|\/\*[^]*?(?:\*\/|$)/;
// A quote after a letter is an apostrophe in JSX. One that is not closed ends with its line.
const STRING = /(?<!\w)(?:'(?:\\.|[^'\\\n\r])*'?|"(?:\\.|[^"\\\n\r])*"?)/;
const REGEXP = /\/(?<=(?:[=(,:!&|?;[]|return)\s{0,8}\/)(?:\\.|\[[^\]\n\r]{0,200}\]|[^/\\\n\r])*\/?/;
const IN_CODE = new RegExp(`${COMMENT.source}|${STRING.source}|${REGEXP.source}|---|[\`{}]`, 'g');
const IN_TEMPLATE = /\\[^]|`|\$\{/g;

/**
 * The offset of the first `mark` in JavaScript that stands outside every string, comment, template, regular expression
 * and pair of braces. It needs no parser, so the code may be followed by anything.
 */
export function endOfCode(text: string, start: number, mark: '}' | '---'): number | undefined {
  const open: string[] = [];
  for (let offset = start; ;) {
    const pattern = open.at(-1) === '`' ? IN_TEMPLATE : IN_CODE;
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) return undefined;
    const [token] = match;
    if (token === mark && open.length === 0) return match.index;
    if (token === '}' || (token === '`' && pattern === IN_TEMPLATE)) open.pop();
    else if (token === '{' || token === '${' || token === '`') open.push(token);
    offset = pattern.lastIndex;
  }
}
