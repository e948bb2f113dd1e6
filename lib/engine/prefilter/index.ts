// A wrong yes costs a parse and a wrong no would lose a finding, so every doubt is a yes.
import type { Language } from '../../formats/format';
import type { ProjectFile } from '../../project/project';
import { hasLead } from './leads';
import { maskedCode } from './mask';
import { Sources } from './sources';

/** Whether any text can hold a finding. Only ASCII is understood, so it may be a file's raw bytes read as Latin-1. */
export function mayHoldFinding(text: string, file: ProjectFile): boolean {
  return hasLead({ text, code: text, file, skipped: 0 });
}

/** The same for one decoded script, with a closer look: most leads stand in comments and strings, or lead nowhere. */
export function scriptMayHoldFinding(text: string, language: Language, file: ProjectFile): boolean {
  if (!mayHoldFinding(text, file)) return false;
  const code = maskedCode(text, language === 'js' || language === 'tsx');
  if (code === undefined) return true;
  return hasLead({ text, code, file, skipped: 0, sources: new Sources(text, code) }) || assertsInJsDoc(text);
}

/** JSDoc has imports of its own, which TypeScript reads. */
function assertsInJsDoc(text: string): boolean {
  const comments = text.includes('assert') ? text.match(/\/\*\*[^]*?(?:\*\/|$)/g) : undefined;
  return comments?.some((comment) => comment.includes('import') && /assert\s*[:{]/.test(comment)) ?? false;
}
