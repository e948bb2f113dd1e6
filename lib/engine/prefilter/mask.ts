import { matchAt } from '../../text/scan';

const OUTSIDE_TEMPLATES = /["'`/\\\x80-\uffff]|(?<![\w$])<|(?<=return|default|yield)</g;
const INSIDE_TEMPLATES = new RegExp(`[{}]|${OUTSIDE_TEMPLATES.source}`, 'g');

const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const STRING = /'[^\r\n'\\]*(?:\\(?:\r\n|[^])[^\r\n'\\]*)*'|"[^\r\n"\\]*(?:\\(?:\r\n|[^])[^\r\n"\\]*)*"/y;
/** From the backtick or the `}` that opens a fixed part of a template, to the backtick or the `${` that ends it. */
const TEMPLATE_PART = /[`}][^$\\`]*(?:(?:\\[^]|\$(?!\{))[^$\\`]*)*(?:`|\$\{)/y;
const REGEXP = /\/(?:[^\r\n/[\\]|\\.|\[(?:[^\r\n\\\]]|\\.)*\])+\//y;
const REST_OF_LINE = /.*/y;
const BEFORE_OPERAND =
  /(?:[(,=:[&|?;{~^%*]|=>|(?<![\w$)\]])!|(?<![\w$.])(?:return|typeof|case|default|else|do|in|instanceof|void|throw|new|delete)|(?<!\+)\+|(?<!-)-|^)$/;
const AFTER_OPERAND = /(?:[\w$\]'"`]|\+\+)(?<!\b(?:yield|await|of)|\+\+)$/;

/**
 * The script with spaces in place of its comments, its regular expressions, and the content of its strings. Nothing
 * where it takes a parser to tell: at JSX, at a `/` that could be either thing, and at a name that is not ASCII.
 */
export function maskedCode(text: string, mayHaveJsx: boolean): string | undefined {
  const parts: string[] = [];
  /** The last few characters of code, which say whether an operand or an operator comes next. */
  let tail = '';
  /** For each open brace inside a template, whether it is that of a `${`. */
  const braces: boolean[] = [];
  let done = 0;
  const keep = (end: number): void => {
    const code = text.slice(done, end);
    parts.push(code);
    tail = (tail + code.slice(-200).trimEnd()).slice(-12);
    done = end;
  };
  const hide = (length: number): void => {
    parts.push(' '.repeat(length));
    done += length;
  };
  const keepEnds = (literal: string): void => {
    keep(done + 1);
    hide(literal.length - 2);
    keep(done + 1);
  };

  hide(matchAt(/\uFEFF?(?:#!.*)?/y, text, 0)?.length ?? 0);
  for (;;) {
    const pattern = braces.length > 0 ? INSIDE_TEMPLATES : OUTSIDE_TEMPLATES;
    pattern.lastIndex = done;
    if (!pattern.test(text)) return braces.length > 0 ? undefined : parts.join('') + text.slice(done);
    keep(pattern.lastIndex - 1);
    const mark = text[done];
    if (mark === '`' || (mark === '}' && braces.pop())) {
      const part = matchAt(TEMPLATE_PART, text, done);
      if (part === undefined) return undefined;
      if (part.endsWith('{')) braces.push(true);
      keepEnds(part);
    } else if (mark === '"' || mark === "'") {
      const string = matchAt(STRING, text, done);
      if (string === undefined) return undefined;
      keepEnds(string);
    } else if (mark === '/') {
      const comment = matchAt(COMMENT, text, done);
      if (comment === undefined && (text[done - 1] === '<' || text[done + 1] === '*')) return undefined;
      const regexp =
        comment ?? (AFTER_OPERAND.test(tail) && !BEFORE_OPERAND.test(tail) ? undefined : matchAt(REGEXP, text, done));
      if (regexp === undefined) keep(done + 1);
      else if (comment !== undefined) hide(comment.length);
      else if (BEFORE_OPERAND.test(tail)) {
        hide(regexp.length);
        tail = '0';
      } else {
        // Either reading will do where the rest of the line opens nothing.
        const rest = matchAt(REST_OF_LINE, text, done) ?? '';
        if (/['"`]|\/\*/.test(rest) || braces.length > 0) return undefined;
        keep(done + rest.length);
      }
    } else if (mark === '{' || mark === '}') {
      if (mark === '{') braces.push(false);
      keep(done + 1);
    } else {
      const isOperator =
        mark === '<' && (!mayHaveJsx || /[)<]$/.test(tail) || (AFTER_OPERAND.test(tail) && !BEFORE_OPERAND.test(tail)));
      if (!isOperator) return undefined;
      keep(done + 1);
    }
  }
}
