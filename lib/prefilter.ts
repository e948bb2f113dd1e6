import type { ProjectFile } from './project/project';
import { matchAt, nextToken } from './syntax/text';

// Each way in which a module reference can start. A `/` may open a comment, and a character past ASCII may be a space.
const LEADS =
  /from\s*['"/\x80-\uffff]|import\s*(?:['"(/\x80-\uffff]|\.(?!meta))|require(?:js)?\s*[()</\x80-\uffff]|define\s*[(/)\x80-\uffff]|createRequire|readFile/g;

/** A string of printable ASCII with no escape. A template counts up to its first `${`. */
const PLAIN_STRING = /'[ -&(-[\]-~]*'|"[ !#-[\]-~]*"|`[ -#%-[\]-_a-~]*(?:`|\$(?=\{))/y;
const LONE_NAME = /[\w$.]+\s*\)/y;
/** In JSDoc, a margin of `*` can stand before the keyword. */
const CLAUSE = /with|[\s*]*assert|[\x80-\uffff]/y;
const ARRAY_ARGUMENT = /[^()[]{0,500}\[/y;
/** A string with an escape or a letter past ASCII. It opens as a specifier does, unlike the `",` in `"import", …`. */
const UNCLEAR_STRING = /['"](?=[\w./@#~$!\\\x80-\uffff-])[ -[\]-~]{0,1000}?[\\\t\x7f-\uffff]|[\x80-\uffff]{1,9}['"(]/y;
const STANDARD_CLAUSE = /with ?\{ ?type: ?(['"])json\1 ?\}/y;
const DEFAULT_IMPORT = /(?<=(?:^|[\n;])[ \t]*import [\w$]+ )from/y;
/** What ties a path, or a `createRequire`, to the module. */
const ANCHOR = /\bmeta\b|__dirname|__filename|require\s*\.\s*resolve/;
const LOADER = /(?:json|css|raw|text)(?:-loader)?(?:\?[^!\n]{0,500})?!|!(?:json|css|text|systemjs-)/;

/**
 * Whether a text can hold a finding, judged without parsing it. A wrong yes costs a parse and a wrong no would lose a
 * finding, so every doubt is a yes. Only ASCII is understood, so the text may be raw bytes read as Latin-1.
 */
export function mayHoldFinding(text: string, file: ProjectFile): boolean {
  let hasLoader: boolean | undefined;
  let isAnchored: boolean | undefined;
  let readsJson: boolean | undefined;
  LEADS.lastIndex = 0;
  for (let lead = LEADS.exec(text); lead; lead = LEADS.exec(text)) {
    const { index } = lead;
    switch (lead[0].slice(0, 3)) {
      case 'fro':
        if (declarationMayHold(text, index + 'from'.length, file)) return true;
        break;
      case 'imp':
        if (importMayHold(text, index + 'import'.length, file)) return true;
        break;
      case 'req': {
        const argument = argumentAfter(
          text,
          index + (lead[0].startsWith('requirejs') ? 'requirejs' : 'require').length,
        );
        if (argument === undefined) break;
        if (text[argument] === '[' ? (hasLoader ??= LOADER.test(text)) : argumentMayHold(text, argument, file))
          return true;
        break;
      }
      case 'def': {
        const argument = argumentAfter(text, index + 'define'.length);
        if (argument !== undefined && matchAt(ARRAY_ARGUMENT, text, argument) && (hasLoader ??= LOADER.test(text)))
          return true;
        break;
      }
      case 'rea':
        if ((readsJson ??= text.includes('JSON') && /\.json['"`]/.test(text) && ANCHOR.test(text))) return true;
        break;
      default:
        if ((isAnchored ??= ANCHOR.test(text))) return true;
    }
  }
  return false;
}

const specifierMayHold = (literal: string, file: ProjectFile): boolean =>
  literal.includes('!') || (!literal.endsWith('$') && file.mayBeJson(literal.slice(1, -1)));

function declarationMayHold(text: string, keywordEnd: number, file: ProjectFile): boolean {
  const start = nextToken(text, keywordEnd);
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal === undefined) return isUnclearString(text, start);
  const after = nextToken(text, start + literal.length);
  if (matchAt(CLAUSE, text, after) === undefined) return specifierMayHold(literal, file);
  const isMigrated = matchAt(STANDARD_CLAUSE, text, after) && matchAt(DEFAULT_IMPORT, text, keywordEnd - 'from'.length);
  return !isMigrated || literal.includes('!');
}

const isUnclearString = (text: string, start: number): boolean => matchAt(UNCLEAR_STRING, text, start) !== undefined;

function importMayHold(text: string, keywordEnd: number, file: ProjectFile): boolean {
  const next = nextToken(text, keywordEnd);
  if (text[next] === '.') return /^\.\s*(?:defer|source)/.test(text.slice(next, next + 20));
  if (text[next] !== '(') return declarationMayHold(text, keywordEnd, file);
  const argument = nextToken(text, next + 1);
  const literal = matchAt(PLAIN_STRING, text, argument);
  if (literal === undefined) return text[argument] !== ')' && matchAt(LONE_NAME, text, argument) === undefined;
  return text[nextToken(text, argument + literal.length)] !== ')' || specifierMayHold(literal, file);
}

/** Where the first argument starts, if the name is called: `require(`, `(require)(` or `require<T>(`. */
function argumentAfter(text: string, nameEnd: number): number | undefined {
  let next = nextToken(text, nameEnd);
  while (text[next] === ')') next = nextToken(text, next + 1);
  if (text[next] === '(') return nextToken(text, next + 1);
  return text[next] === '<' || isUnclearString(text, next) ? next : undefined;
}

function argumentMayHold(text: string, start: number, file: ProjectFile): boolean {
  const literal = matchAt(PLAIN_STRING, text, start);
  if (literal !== undefined) return specifierMayHold(literal, file);
  return /[(<'"`\x80-\uffff]/.test(text.charAt(start));
}
