import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';

/** The library's entry, and the one file that its public types come from. */
const PUBLIC = ['transforms/index.ts', 'lib/finding.ts'];

const ESLINT_PLUGIN = `import type { ESLint, Linter } from 'eslint';

declare const plugin: Omit<ESLint.Plugin, 'configs'> & { configs: { recommended: Linter.Config } };
export = plugin;
`;

export function writeDeclarations(): void {
  writeFileSync('dist/eslint.d.cts', ESLINT_PLUGIN);
  for (const fileName of PUBLIC) {
    const { outputText } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), {
      fileName,
      compilerOptions: { stripInternal: true },
    });
    const target = `dist/types/${fileName.replace(/\.ts$/, '.d.ts')}`;
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, outputText);
  }
}
