// A wrong yes costs a parse and a wrong no would lose a finding, so every doubt is a yes.
import type { Language } from '../formats/format';
import type { ProjectFile } from '../project/project';
import { scanImports, type ScannedImport } from '../syntax/scanner';
import { isBundle } from '../text/generated';
import { JSON_NAME } from '../text/hints';
import { hasImportHint, hasOtherHint, mayCompileToRequire, mayRequireComputedJson } from './hints';

/** A tag where an operand can stand. The lexer could take JSX text for the start of a comment or a template. */
const JSX = /(?:[(=,:[&|]|=>|\?\s|return|default|yield)\s{0,80}<[A-Za-z>]/;
/** Imports that the lexer passes over: those in types and ambient modules, and a `require` with an unusual call. */
const UNSCANNED = /\bdeclare\s+(?:module|global)|assert\s*[:{]|\brequire\s*[)</]|\brequire\s+\(|\bwith\s+type\b/;

/** Whether any text can hold a finding. Only ASCII is understood, so it may be a file's raw bytes read as Latin-1. */
export function mayHoldFinding(text: string, file: ProjectFile): boolean {
  return hasImportHint(text, file) || hasOtherHint(text, file);
}

/** The same for one decoded script, with a closer look: most hints stand in comments and strings. */
export function scriptMayHoldFinding(text: string, language: Language, file: ProjectFile): boolean {
  const isOfBundler = isBundle(text);
  if (!isOfBundler) {
    if (hasOtherHint(text, file)) return true;
    if (!hasImportHint(text, file)) return false;
    if (UNSCANNED.test(text) || (language !== 'ts' && language !== 'dts' && JSX.test(text))) return true;
  }
  const { imports, hasModuleSyntax, isExact } = scanImports(text);
  if (!isExact) return true;
  const mayHold = (each: ScannedImport): boolean => {
    const { form, specifier, isGlob, keyword } = each;
    if (isOfBundler && form === 'require' && !hasModuleSyntax) return false;
    if (keyword === 'assert' || specifier?.includes('!')) return true;
    if (specifier === undefined || isGlob)
      return isOfBundler ? form === 'dynamic' && each.endsInJson === true : mayBeJson(each, text, file);
    if (keyword === 'none') return file.mayResolveToJson(specifier);
    return form !== 'static' || !isMigrated(each, text) || mayCompileToRequire(text, file);
  };
  return imports.some(mayHold);
}

/** Parentheses can hide a plain string. */
function mayBeJson({ form, keyword, start, end }: ScannedImport, text: string, file: ProjectFile): boolean {
  const call = text.slice(start, end);
  if (call.includes('!') || /\(\s*[(<]|['"] (?:as|satisfies) /.test(call)) return true;
  return form === 'dynamic' ? keyword !== 'none' || JSON_NAME.test(text) : mayRequireComputedJson(text, file);
}

function isMigrated({ specifier, takesNames, end }: ScannedImport, text: string): boolean {
  const hasPlainClause = /^['"] with \{ ?type: ?['"]json['"] ?\}/.test(text.slice(end, end + 30));
  return hasPlainClause && !takesNames && specifier?.endsWith('.json') === true;
}
