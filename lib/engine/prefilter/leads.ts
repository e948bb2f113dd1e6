import type { ProjectFile } from '../../project/project';
import { ASSERT_OPTION, JSON_NAME } from '../../text/clues';
import { matchAt, nextToken, someOccurrence } from '../../text/scan';
import type { Sources } from './sources';

export interface Scan {
  text: string;
  /** Where leads are looked for: the text itself, or the same with only its code. */
  code: string;
  file: ProjectFile;
  /** Only where the code has been told from the rest. */
  sources?: Sources;
  /** Whether any string ends as a JSON file's name does. It is looked for once, and only if need be. */
  namesJson?: boolean;
  /** How much has been passed over as comments and space. */
  skipped: number;
}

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
const ANCHOR = /\bmeta\b|__dirname|__filename|(?<!path)\.\s*resolve\b/;
const JSON_PARSE = /\bJSON[\s)!]*(?:\??\.\s*parse|\[[^\]]{0,99}\])[\s)!]*\(/g;
/** The first argument of a call that is no method's, where it is a string. A made `require` can have any name. */
const STRING_ARGUMENT = /(?<!\.[\w$]{1,40})\(\s*(?:<[\w$]+>\s*)?(?=['"`])/g;

/** Whether the text has something that every finding of some kind has. */
export function hasLead(scan: Scan): boolean {
  return inEsm(scan) || inRequires(scan) || inReads(scan) || inAmdLists(scan) || inOptions(scan) || isGivenUp(scan);
}

/** Each keyword inside a comment passes over the rest of it again, so the work has a bound. */
const isGivenUp = ({ skipped, text }: Scan): boolean => skipped > 4 * text.length;

function tokenAt(scan: Scan, offset: number): number {
  if (isGivenUp(scan)) return offset;
  const next = nextToken(scan.text, offset);
  // A comment that never ends has been searched to the end of the text.
  scan.skipped += (scan.text.startsWith('/*', next) ? scan.text.length : next) - offset;
  return next;
}

function inEsm(scan: Scan): boolean {
  const { code } = scan;
  ESM_LEAD.lastIndex = 0;
  for (let lead = ESM_LEAD.exec(code); lead; lead = ESM_LEAD.exec(code)) {
    const { index } = lead;
    if (/[\w$]/.test(code.charAt(index - 1))) continue;
    const mayHold =
      code[index] === 'f'
        ? declarationMayHold(scan, index + 'from'.length)
        : importMayHold(scan, index + 'import'.length);
    if (mayHold) return true;
  }
  return false;
}

/** Searching for a rare letter is several times faster than for a common one, hence `quire` here and `File` below. */
function inRequires(scan: Scan): boolean {
  const { text, code } = scan;
  let isMade = false;
  const isCalled = someOccurrence(code, 'quire', (offset) => {
    if (code.endsWith('createRe', offset)) isMade = true;
    if (!code.endsWith('re', offset)) return false;
    // It can be called as `(require)(…)` or `require<T>(…)` too.
    let next = tokenAt(scan, offset + 'quire'.length);
    while (text[next] === ')') next = tokenAt(scan, next + 1);
    if (text[next] === '(') return argumentMayHold(scan, tokenAt(scan, next + 1));
    return text[next] === '<' || (text.charCodeAt(next) > 0x7f && isUnclearString(text, next));
  });
  if (isCalled || !(isMade || (scan.sources && text.includes('createRequire'))) || !ANCHOR.test(text)) return isCalled;
  return (
    !scan.sources ||
    [...code.matchAll(STRING_ARGUMENT)].some(({ 0: lead, index }) => argumentMayHold(scan, index + lead.length))
  );
}

function argumentMayHold({ text, file, sources }: Scan, start: number): boolean {
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal !== undefined) return specifierMayHold(literal, file);
  return (
    /[(<'"`\x80-\uffff]/.test(text.charAt(start)) &&
    !(sources && /^.[^'"`]{0,200}\\n/.test(text.slice(start, start + 203)))
  );
}

function inReads({ text, code, sources }: Scan): boolean {
  const reads = someOccurrence(text, 'File', (offset) => text.endsWith('read', offset));
  if (!reads || !text.includes('JSON') || !JSON_NAME.test(text) || !ANCHOR.test(text)) return false;
  if (!sources) return true;
  // What is taken out of `import.meta` by a pattern cannot be traced.
  const clues = /\bmeta\b(?!\.)/.test(code) ? [JSON_NAME] : [JSON_NAME, ANCHOR];
  return [...code.matchAll(JSON_PARSE)].some(({ 0: lead, index }) =>
    clues.every((clue) => sources.mayReach(clue, index + lead.length)),
  );
}

function inAmdLists({ text, code }: Scan): boolean {
  const followsLoader = (offset: number): boolean =>
    text.charCodeAt(offset - 1) > 0x28 && matchAt(AFTER_LOADER, text, offset) !== undefined;
  return (
    someOccurrence(text, '!', followsLoader) && /(?:define|require(?:js)?)[\s)]*(?:\/|\([^()]{0,500}\[)/.test(code)
  );
}

function inOptions({ text, code, sources }: Scan): boolean {
  if (!ASSERT_OPTION.test(text)) return false;
  return (
    !sources ||
    [...text.matchAll(new RegExp(ASSERT_OPTION, 'g'))].some(
      ({ 0: lead, index }) => code[index + lead.indexOf('{')] === '{',
    )
  );
}

const isUnclearString = (text: string, start: number): boolean => matchAt(UNCLEAR_STRING, text, start) !== undefined;

const specifierMayHold = (literal: string, file: ProjectFile): boolean =>
  literal.includes('!') || (!literal.endsWith('$') && file.mayBeJson(literal.slice(1, -1)));

function declarationMayHold(scan: Scan, keywordEnd: number): boolean {
  const { text, file } = scan;
  const start = tokenAt(scan, keywordEnd);
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal === undefined) return isUnclearString(text, start);
  const after = tokenAt(scan, start + literal.length);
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
function mayCompileToRequire(text: string, file: ProjectFile): boolean {
  if (!/\.(?:cts|tsx?)$/.test(file.path)) return false;
  if (file.path.endsWith('.cts') || /\bexports\b|\bexport\s*=/.test(text)) return true;
  const [owner] = file.ownership().configs;
  const module = String(owner?.config.compilerOptions.module);
  const isInModulePackage = file.manifests()[0]?.fields.type === 'module';
  return owner
    ? !/^(?:es|preserve)/i.test(module) && !(/^node/i.test(module) && isInModulePackage)
    : !isInModulePackage;
}

function importMayHold(scan: Scan, keywordEnd: number): boolean {
  const { text, code, file, sources } = scan;
  const next = tokenAt(scan, keywordEnd);
  if (text[next] === '.') return /^\.\s*(?:defer|source)/.test(text.slice(next, next + 20));
  if (text[next] !== '(') return declarationMayHold(scan, keywordEnd);
  const argument = tokenAt(scan, next + 1);
  if (text[argument] === ')') return false;
  const literal = matchAt(PLAIN_STRING, text, argument);
  const isWhole =
    literal !== undefined && !literal.endsWith('$') && text[tokenAt(scan, argument + literal.length)] === ')';
  if (isWhole) return specifierMayHold(literal, file);
  if (!sources) return matchAt(LONE_NAME, text, argument) === undefined || (scan.namesJson ??= JSON_NAME.test(text));

  if (/(?<!\.\.)\.\s*import$/.test(code.slice(Math.max(keywordEnd - 20, 0), keywordEnd))) return false;
  const end = sources.endOf(argument);
  const isOneString = /^[\s(<>\w$]*['"`] *['"`][\s\w$,)]*$/.test(code.slice(argument, end));
  return (
    isOneString ||
    hasSecondArgument(code.slice(argument, end)) ||
    text.slice(argument, end).includes('!') ||
    sources.mayReach(JSON_NAME, argument)
  );
}

function hasSecondArgument(list: string): boolean {
  let depth = 0;
  for (const [mark] of list
    .trimEnd()
    .slice(0, -1)
    .matchAll(/[(),[\]{}]/g)) {
    if (mark === ',' && depth === 0) return true;
    if (mark !== ',') depth += '([{'.includes(mark) ? 1 : -1;
  }
  return false;
}
