// Dismisses a text that can hold no finding. A wrong yes costs a parse and a wrong no would lose a finding, so every
// doubt is a yes, and comments and strings count as code.
import { moduleMeansCommonJs } from '../tools/compiler';
import type { ProjectFile } from '../project/project';
import { scanImports } from '../syntax/scanner';
import { isBundle } from '../text/generated';
import { ASSERT_OPTION, JSON_NAME } from '../text/hints';
import { matchAt } from '../text/scan';

/** Space and comments, where a character past ASCII may be a space. The bounds keep the search linear. */
const GAP = String.raw`[\s\x80-\uffff]*(?:(?:/\*(?:[^*]|\*(?!/)){0,2000}\*/|//.{0,1000}[\r\n])\s*){0,12}`;
const STRING = String.raw`('[^'\r\n]{0,2000}'|"[^"\r\n]{0,2000}"|\x60[^\x60\r\n]{0,2000}\x60)`;
/** `from 'a'` and `import 'a'`. In JSDoc, a margin of `*` can stand before the clause. */
const DECLARATION = String.raw`(?:from|import)${GAP}${STRING}(${GAP}(?:\*\s*)?(?:with|assert)\s*(?:[{/]|type))?`;
/** `import(…)` and `require(…)`, with the string that opens the argument, and the `)` if that is all. */
const CALL = String.raw`(import(?:\.\w+)?|require)\)?${GAP}(?:<.{0,200}?>)?\([(\s]*(?:<\w+>)?${GAP}(?:${STRING}(\s*\))?)?`;
const LOAD = new RegExp(String.raw`\b(?:${DECLARATION}|${CALL})`, 'g');

const MIGRATED = /(?<=\bimport [\w$]+ )from ['"][^'"!]+\.json['"] with \{ ?type: ?['"]json['"] ?\}/y;
const OTHER_ATTRIBUTE = /\bassert['"\]\s]*[:=,}?|/]|['"]css['"]/;
const MODULE_SYNTAX = /(?:^|[\n;>])[ \t]{0,40}(?:import[\s{*'"]|export[\s{*])/;
const FIRST_ARGUMENT = new RegExp(String.raw`\(${GAP}${STRING}`, 'g');
const JSON_PARSE = /\bJSON[\s)!]*(?:\??\.\s*parse|\[)/;
/** What ties a path to the module. */
const MODULE_PATH = /\bmeta\b|__dirname|__filename|(?<!path)\.\s*resolve\b/;
const AMD_LIST = new RegExp(String.raw`(?:define|require(?:js)?)${GAP}\(${GAP}(?:${STRING}${GAP},${GAP})?\[`);
const LOADER = /(?:json|css|raw|text|style)(?:-loader)?(?:\/\w+)?(?:\?[^!\n]{0,500})?!|!(?:json|css|text|systemjs-)/;

/** Only ASCII is understood, so the text may be a file's raw bytes read as Latin-1. */
export function mayHoldFinding(text: string, file: ProjectFile): boolean {
  return (
    hasSuspectLoad(text, file) ||
    ASSERT_OPTION.test(text) ||
    (AMD_LIST.test(text) && LOADER.test(text)) ||
    (text.includes('readFile') && JSON_PARSE.test(text) && JSON_NAME.test(text) && MODULE_PATH.test(text)) ||
    // A `require` that is made can have any name.
    (text.includes('createRequire') && [...text.matchAll(FIRST_ARGUMENT)].some(([, string]) => isSuspect(string, file)))
  );
}

/** The same for one decoded script. A bundle has every hint somewhere, and is slow to parse, so there the lexer decides. */
export function mayHoldFindingInScript(text: string, file: ProjectFile): boolean {
  if (!isBundle(text)) return mayHoldFinding(text, file);
  const { imports, hasModuleSyntax, isExact } = scanImports(text);
  return (
    !isExact ||
    imports.some(({ form, specifier, keyword, endsInJson }) => {
      if (form === 'require' && !hasModuleSyntax) return false;
      if (keyword === 'assert' || (form === 'dynamic' && endsInJson)) return true;
      return specifier !== undefined && (specifier.includes('!') || file.mayResolveToJson(specifier));
    })
  );
}

function hasSuspectLoad(text: string, file: ProjectFile): boolean {
  const computed = new Set<string>();
  for (const { 1: source, 2: clause, 3: callee, 4: argument, 5: end, index } of text.matchAll(LOAD)) {
    if (clause && (!matchAt(MIGRATED, text, index) || mayCompileToRequire(text, file))) return true;
    if (!clause && isSuspect(source ?? argument, file)) return true;
    if (callee && (!end || argument?.includes('${'))) computed.add(callee === 'require' ? callee : 'import');
  }
  // A computed specifier, or options, matter only in a text that has the name or the attribute somewhere.
  if (computed.has('import')) return JSON_NAME.test(text) || OTHER_ATTRIBUTE.test(text);
  return computed.has('require') && JSON_NAME.test(text) && mayBeEsModule(text, file);
}

/** Whether a quoted string may lead to JSON, or has a loader. One with an escape or a wide character is not read here. */
function isSuspect(quoted: string | undefined, file: ProjectFile): boolean {
  // After a keyword that ends a string, as in `'import', 'a'`, the quotes pair up wrongly.
  if (quoted === undefined || /^.[\s,;:)\]]/.test(quoted)) return false;
  return /[!\\\x80-\uffff]/.test(quoted) || file.mayResolveToJson(quoted.slice(1, -1));
}

const isInModulePackage = (file: ProjectFile): boolean => file.manifests()[0]?.fields.type === 'module';

const mayBeEsModule = (text: string, file: ProjectFile): boolean =>
  /\.m[jt]s$/.test(file.path) || MODULE_SYNTAX.test(text) || isInModulePackage(file);

/** Where TypeScript may turn an import into `require`, which takes no attribute. */
function mayCompileToRequire(text: string, file: ProjectFile): boolean {
  if (!/\.(?:cts|tsx?)$/.test(file.path)) return false;
  if (file.path.endsWith('.cts') || (!isInModulePackage(file) && /\bexports\b|\bexport\s*=/.test(text))) return true;
  const tsconfig = file.tsconfig();
  const module = tsconfig ? String(tsconfig.fields.compilerOptions.module) : 'nodenext';
  return moduleMeansCommonJs(module, isInModulePackage(file));
}
