import { builtinOf } from '../analysis/builtins';
import type { AnalysedModule } from '../analysis/module';
import type { Binding } from '../analysis/scopes';
import { weakMemo } from '../memo';
import { braced, quoted } from '../syntax/style';
import type { Editor } from './editor';

const topLevelBindingOf = ({ scopes, program }: AnalysedModule): Binding | undefined =>
  scopes.lookUp('createRequire', program.body[0] ?? program);

/** Whether `createRequire` is free to import, or is Node's already and no other fix could remove it. */
export function canCreateRequire(module: AnalysedModule): boolean {
  const binding = topLevelBindingOf(module);
  const hasCreated = module.references().some((reference) => reference.form === 'require' && !reference.isBare);
  return !binding || (builtinOf(module, binding.identifier) === 'module.createRequire' && !hasCreated);
}

/** Gives an ES module the `require` that its code expects. It is added once, however many fixes ask for it. */
export const createRequire = weakMemo((editor: Editor): void => {
  const { module } = editor;
  const style = module.style();
  if (!topLevelBindingOf(module)) {
    const code = `import ${braced('createRequire', style)} from ${quoted('node:module', style.quote)}`;
    editor.addImport({ code, specifier: 'node:module' }, module.program);
  }
  editor.addStatement({ code: 'const require = createRequire(import.meta.url)' });
});
