import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import ts from 'typescript';

/** The library's entry, and the one file that its public types come from. */
const PUBLIC = ['transforms/index.ts', 'lib/finding.ts'];

export function writeDeclarations(): void {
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
