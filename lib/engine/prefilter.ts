import { ASSERT_OPTION, JSON_NAME } from '../text/clues';
import { once } from '../memo';
import type { ProjectFile } from '../project/project';
import { matchAt, nextToken } from '../text/scan';

// In these patterns a `/` may open a comment, and a character past ASCII may be a space.
const ESM_LEAD = /from\s*['"/\x80-\uffff]|import\s*['"(/.\x80-\uffff]/g;
/** In JSDoc, a margin of `*` can stand before the keyword. */
const CLAUSE = /(?:with|[\s*]*assert)\s*(?:[{/\x80-\uffff]|type)|[\x80-\uffff]/y;
/** A string of printable ASCII with no escape. A template counts up to its first `${`. */
const PLAIN_STRING = /'[ -&(-[\]-~]*'|"[ !#-[\]-~]*"|`[ -#%-[\]-_a-~]*(?:`|\$(?=\{))/y;
/** A string with an escape or a letter past ASCII. It opens as a specifier does, unlike the `",` in `"import", …`. */
const UNCLEAR_STRING = /['"](?=[\w./@#~$!\\\x80-\uffff-])[ -[\]-~]{0,1000}?[\\\t\x7f-\uffff]|[\x80-\uffff]{1,9}['"(]/y;
const LONE_NAME = /(?:[\w$.]+|`\$\{[\w$.]+\}`)\s*\)/y;
const STANDARD_CLAUSE = /with ?\{ ?type: ?(['"])json\1 ?\}/y;
const DEFAULT_IMPORT = /(?<=(?:^|[\n;])[ \t]*import [\w$]+ )from/y;
const AFTER_LOADER = /(?<=(?:json|css|raw|text)(?:-loader)?(?:\?[^!\n]{0,500})?)!|!(?:json|css|text|systemjs-)/y;
/** What ties a path, or a `createRequire`, to the module. */
const ANCHOR = /\bmeta\b|__dirname|__filename|require\s*\.\s*resolve/;

/**
 * Whether a text can hold a finding, judged without parsing it. A wrong yes costs a parse and a wrong no would lose a
 * finding, so every doubt is a yes. Only ASCII is understood, so the text may be raw bytes read as Latin-1.
 */
export function mayHoldFinding(text: string, file: ProjectFile): boolean {
  return inEsm(text, file) || inRequires(text, file) || inReads(text) || inAmdLists(text) || ASSERT_OPTION.test(text);
}

/** Searching for a rare letter is several times faster than for a common one, hence `quire` and `File` below. */
function someOccurrence(text: string, part: string, test: (offset: number) => boolean): boolean {
  for (let offset = text.indexOf(part); offset !== -1; offset = text.indexOf(part, offset + 1)) {
    if (test(offset)) return true;
  }
  return false;
}

function inEsm(text: string, file: ProjectFile): boolean {
  const namesJson = once(() => JSON_NAME.test(text));
  ESM_LEAD.lastIndex = 0;
  for (let lead = ESM_LEAD.exec(text); lead; lead = ESM_LEAD.exec(text)) {
    const isFrom = text[lead.index] === 'f';
    if (
      isFrom
        ? declarationMayHold(text, lead.index + 'from'.length, file)
        : importMayHold(text, lead.index + 'import'.length, file, namesJson)
    )
      return true;
  }
  return false;
}

function inRequires(text: string, file: ProjectFile): boolean {
  let isAnchored: boolean | undefined;
  return someOccurrence(text, 'quire', (offset) => {
    if (text.endsWith('createRe', offset)) return (isAnchored ??= ANCHOR.test(text));
    if (!text.endsWith('re', offset)) return false;
    // It can be called as `(require)(…)` or `require<T>(…)` too.
    let next = nextToken(text, offset + 'quire'.length);
    while (text[next] === ')') next = nextToken(text, next + 1);
    if (text[next] !== '(') return text[next] === '<' || (text.charCodeAt(next) > 0x7f && isUnclearString(text, next));
    const argument = nextToken(text, next + 1);
    const literal = matchAt(PLAIN_STRING, text, argument);
    return literal === undefined ? /[(<'"`\x80-\uffff]/.test(text.charAt(argument)) : specifierMayHold(literal, file);
  });
}

function inReads(text: string): boolean {
  const reads = someOccurrence(text, 'File', (offset) => text.endsWith('read', offset));
  return reads && text.includes('JSON') && /\.json['"`]/.test(text) && ANCHOR.test(text);
}

function inAmdLists(text: string): boolean {
  const followsLoader = (offset: number): boolean =>
    text.charCodeAt(offset - 1) > 0x28 && matchAt(AFTER_LOADER, text, offset) !== undefined;
  return (
    someOccurrence(text, '!', followsLoader) && /(?:define|require(?:js)?)[\s)]*(?:\/|\([^()]{0,500}\[)/.test(text)
  );
}

const isUnclearString = (text: string, start: number): boolean => matchAt(UNCLEAR_STRING, text, start) !== undefined;

const specifierMayHold = (literal: string, file: ProjectFile): boolean =>
  literal.includes('!') || (!literal.endsWith('$') && file.mayBeJson(literal.slice(1, -1)));

function declarationMayHold(text: string, keywordEnd: number, file: ProjectFile): boolean {
  const start = nextToken(text, keywordEnd);
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal === undefined) return isUnclearString(text, start);
  const after = nextToken(text, start + literal.length);
  if (text[after] === ';' || matchAt(CLAUSE, text, after) === undefined) return specifierMayHold(literal, file);
  const isMigrated = matchAt(STANDARD_CLAUSE, text, after) && matchAt(DEFAULT_IMPORT, text, keywordEnd - 'from'.length);
  // TypeScript may compile it to `require`, which takes no attribute.
  return (
    !isMigrated ||
    literal.includes('!') ||
    !literal.endsWith('.json', literal.length - 1) ||
    /\.(?:cts|tsx?)$/.test(file.path)
  );
}

function importMayHold(text: string, keywordEnd: number, file: ProjectFile, namesJson: () => boolean): boolean {
  const next = nextToken(text, keywordEnd);
  if (text[next] === '.') return /^\.\s*(?:defer|source)/.test(text.slice(next, next + 20));
  if (text[next] !== '(') return declarationMayHold(text, keywordEnd, file);
  const argument = nextToken(text, next + 1);
  if (text[argument] === ')') return false;
  if (matchAt(LONE_NAME, text, argument) !== undefined) return namesJson();
  const literal = matchAt(PLAIN_STRING, text, argument);
  if (literal === undefined || literal.endsWith('$')) return true;
  return text[nextToken(text, argument + literal.length)] !== ')' || specifierMayHold(literal, file);
}
