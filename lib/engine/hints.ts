// Searches raw text for what every finding of some kind has. Comments and strings count too.
import { mayImportHelper } from '../project/json-helpers';
import type { ProjectFile } from '../project/project';
import { ASSERT_OPTION, JSON_NAME } from '../text/hints';
import { matchAt, nextToken, someOccurrence } from '../text/scan';
import { moduleMeansCommonJs } from '../old-tools/core/compiler';

interface Search {
  text: string;
  file: ProjectFile;
  /** Whether any string ends as a JSON file's name does. It is looked for once, and only if need be. */
  namesJson?: boolean;
  mayRequireComputed?: boolean;
  /** How much has been passed over as comments and space. */
  skipped: number;
}

// In these patterns a `/` may open a comment, and a character past ASCII may be a space.
const ESM_KEYWORD = /from\s*['"/\x80-\uffff]|import\s*['"(/.\x80-\uffff]/g;
/** In JSDoc, a margin of `*` can stand before the keyword. */
const CLAUSE = /(?:with|[\s*]*assert)\s*(?:[{/\x80-\uffff]|type)|[\x80-\uffff]/y;
/** A string of printable ASCII with no escape. A template counts up to its first `${`. */
const PLAIN_STRING = /'[ -&(-[\]-~]*'|"[ !#-[\]-~]*"|`[ -#%-[\]-_a-~]*(?:`|\$(?=\{))/y;
/** A string with an escape or a letter past ASCII. It opens as a specifier does, unlike the `",` in `"import", …`. */
const UNCLEAR_STRING = /['"](?=[\w./@#~$!\\\x80-\uffff-])[ -[\]-~]{0,1000}?[\\\t\x7f-\uffff]|[\x80-\uffff]{1,9}['"(]/y;
const UNCLEAR_PATH = /['"`](?:[./@#]|[\w-]{1,99}\/)/y;
const MODULE_SYNTAX = /(?:^|[\n;>])[ \t]{0,40}(?:import[\s{*'"]|export[\s{*])/;
const PARAMETER = /[\w$]+\??:/y;
const LONE_NAME = /(?:[\w$.]+|`\$\{[\w$.]+\}`)\s*\)/y;
const STANDARD_CLAUSE = /with ?\{ ?type: ?(['"])json\1 ?\}/y;
const DEFAULT_IMPORT = /(?<=(?:^|[\n;])[ \t]*import [\w$]+ )from/y;
const AFTER_LOADER = /(?<=(?:json|css|raw|text)(?:-loader)?(?:\?[^!\n]{0,500})?)!|!(?:json|css|text|systemjs-)/y;
/** What ties a path, or a `createRequire`, to the module. */
const ANCHOR = /\bmeta\b|__dirname|__filename|(?<!path)\.\s*resolve\b/;
/** With any argument but a property, such as `response.body`, which is never known to hold a file's text. */
const JSON_PARSE = /\bJSON[\s)!]*(?:\??\.\s*parse|\[[^\]]{0,99}\])[\s)!]*\((?![\w$]+\.[\w$.]+\))/;
/** The first argument of a call, where it may be a string. A made `require` can have any name. */
const STRING_ARGUMENT = /\(\s*(?:<[\w$]+>\s*)?(?=['"`\x80-\uffff]|\/[/*])/g;

/** Whether an import or a `require` may be a finding. */
export function hasImportHint(text: string, file: ProjectFile): boolean {
  const search = { text, file, skipped: 0 };
  return inEsm(search) || inRequires(search) || isGivenUp(search);
}

/** Whether the text may have a finding that is no plain import or `require`, and that the scanner would not see. */
export function hasOtherHint(text: string, file: ProjectFile): boolean {
  return (
    inMadeRequires(text, file) ||
    inReads(text) ||
    mayImportHelper(text, file) ||
    inAmdLists(text) ||
    ASSERT_OPTION.test(text)
  );
}

/** Each keyword inside a comment passes over the rest of it again, so the work has a bound. */
const isGivenUp = ({ skipped, text }: Search): boolean => skipped > 4 * text.length;

function tokenAt(search: Search, offset: number): number {
  if (isGivenUp(search)) return offset;
  const next = nextToken(search.text, offset);
  // A comment that never ends has been searched to the end of the text.
  search.skipped += (search.text.startsWith('/*', next) ? search.text.length : next) - offset;
  return next;
}

function inEsm(search: Search): boolean {
  const { text } = search;
  ESM_KEYWORD.lastIndex = 0;
  for (let hint = ESM_KEYWORD.exec(text); hint; hint = ESM_KEYWORD.exec(text)) {
    const { index } = hint;
    if (/[\w$]/.test(text.charAt(index - 1))) continue;
    const mayHold =
      text[index] === 'f'
        ? declarationMayHold(search, index + 'from'.length)
        : importMayHold(search, index + 'import'.length);
    if (mayHold) return true;
  }
  return false;
}

/** Searching for a rare letter is several times faster than for a common one, hence `quire` here and `File` below. */
function inRequires(search: Search): boolean {
  const { text } = search;
  return someOccurrence(text, 'quire', (offset) => {
    if (!text.endsWith('re', offset)) return false;
    // It can be called as `(require)(…)` or `require<T>(…)` too.
    let next = tokenAt(search, offset + 'quire'.length);
    while (text[next] === ')') next = tokenAt(search, next + 1);
    if (text[next] === '(') return argumentMayHold(search, tokenAt(search, next + 1));
    return text[next] === '<' || (text.charCodeAt(next) > 0x7f && isUnclearString(text, next));
  });
}

function inMadeRequires(text: string, file: ProjectFile): boolean {
  if (!someOccurrence(text, 'quire', (offset) => text.endsWith('createRe', offset)) || !ANCHOR.test(text)) return false;
  // Most such strings are messages, in which `!` and letters past ASCII mean nothing.
  const namesJson = (start: number): boolean => {
    const literal = matchAt(PLAIN_STRING, text, start);
    if (literal === undefined)
      return !/['"`]/.test(text.charAt(start)) || matchAt(UNCLEAR_PATH, text, start) !== undefined;
    return specifierMayHold(literal, file) && (!literal.includes('!') || /\w!\S/.test(literal));
  };
  return [...text.matchAll(STRING_ARGUMENT)].some(({ 0: opening, index }) => namesJson(index + opening.length));
}

function argumentMayHold(search: Search, start: number): boolean {
  const { text, file } = search;
  const literal = matchAt(PLAIN_STRING, text, start);
  const isWhole =
    literal !== undefined && !literal.endsWith('$') && text[tokenAt(search, start + literal.length)] !== '+';
  if (literal === undefined ? /[(<'"`\x80-\uffff]/.test(text.charAt(start)) : specifierMayHold(literal, file))
    return true;
  return !isWhole && (search.mayRequireComputed ??= mayRequireComputedJson(text, file));
}

/** A computed `require` is a finding only in an ES module. */
export function mayRequireComputedJson(text: string, file: ProjectFile): boolean {
  const mayBeModule = (): boolean =>
    /\.m[jt]s$/.test(file.path) || MODULE_SYNTAX.test(text) || file.manifests()[0]?.fields.type === 'module';
  return JSON_NAME.test(text) && mayBeModule();
}

function inReads(text: string): boolean {
  const reads = someOccurrence(text, 'File', (offset) => text.endsWith('read', offset));
  return reads && JSON_NAME.test(text) && JSON_PARSE.test(text) && ANCHOR.test(text);
}

function inAmdLists(text: string): boolean {
  const followsLoader = (offset: number): boolean =>
    text.charCodeAt(offset - 1) > 0x28 && matchAt(AFTER_LOADER, text, offset) !== undefined;
  return (
    someOccurrence(text, '!', followsLoader) &&
    /(?:define|require(?:js)?)[\s)]*(?:\/|\([^()]{0,500}(?:\[|\/[/*]))/.test(text)
  );
}

const isUnclearString = (text: string, start: number): boolean => matchAt(UNCLEAR_STRING, text, start) !== undefined;

const specifierMayHold = (literal: string, file: ProjectFile): boolean =>
  literal.includes('!') || (!literal.endsWith('$') && file.mayResolveToJson(literal.slice(1, -1)));

function declarationMayHold(search: Search, keywordEnd: number): boolean {
  const { text, file } = search;
  const start = tokenAt(search, keywordEnd);
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal === undefined) return isUnclearString(text, start);
  const after = tokenAt(search, start + literal.length);
  if (text[after] === ';' || matchAt(CLAUSE, text, after) === undefined) return specifierMayHold(literal, file);
  const isMigrated = matchAt(STANDARD_CLAUSE, text, after) && matchAt(DEFAULT_IMPORT, text, keywordEnd - 'from'.length);
  return (
    !isMigrated ||
    literal.includes('!') ||
    !literal.endsWith('.json', literal.length - 1) ||
    mayCompileToRequire(text, file)
  );
}

/** Where TypeScript may turn an import into `require`, which takes no attribute. */
export function mayCompileToRequire(text: string, file: ProjectFile): boolean {
  if (!/\.(?:cts|tsx?)$/.test(file.path)) return false;
  const isInModulePackage = file.manifests()[0]?.fields.type === 'module';
  if (file.path.endsWith('.cts') || (!isInModulePackage && /\bexports\b|\bexport\s*=/.test(text))) return true;
  const owner = file.tsconfig();
  return moduleMeansCommonJs(owner ? String(owner.fields.compilerOptions.module) : 'nodenext', isInModulePackage);
}

function importMayHold(search: Search, keywordEnd: number): boolean {
  const { text, file } = search;
  const next = tokenAt(search, keywordEnd);
  if (text[next] === '.') return /^\.\s*(?:defer|source)/.test(text.slice(next, next + 20));
  if (text[next] !== '(') return declarationMayHold(search, keywordEnd);
  const argument = tokenAt(search, next + 1);
  if (text[argument] === ')') return false;
  const literal = matchAt(PLAIN_STRING, text, argument);
  const isWhole =
    literal !== undefined && !literal.endsWith('$') && text[tokenAt(search, argument + literal.length)] === ')';
  if (isWhole) return specifierMayHold(literal, file);
  // `import(params: Params)` declares a method.
  if (matchAt(PARAMETER, text, argument) !== undefined) return false;
  return matchAt(LONE_NAME, text, argument) === undefined || (search.namesJson ??= JSON_NAME.test(text));
}
