import { builtinOf } from '../analysis/builtins';
import type { AnalysedModule } from '../analysis/module';
import { weakMemo } from '../memo';
import { braced, quoted } from '../syntax/style';
import type { Editor } from './editor';

/** Whether `createRequire` is free to import, or is Node's already. */
export function canCreateRequire(module: AnalysedModule): boolean {
  const binding = module.scopes.lookUp('createRequire', module.program);
  return (
    !binding ||
    (binding.declaration.type === 'ImportSpecifier' && builtinOf(module, binding.identifier) === 'module.createRequire')
  );
}

/** Gives an ES module the `require` that its code expects. Any number of fixes may ask for it. */
export const createRequire = weakMemo((editor: Editor): void => {
  const { module } = editor;
  const style = module.style();
  if (!module.scopes.lookUp('createRequire', module.program)) {
    const code = `import ${braced('createRequire', style)} from ${quoted('node:module', style.quote)}`;
    editor.addImport({ code, specifier: 'node:module' }, module.program);
  }
  editor.addStatement({ code: 'const require = createRequire(import.meta.url)' });
});
