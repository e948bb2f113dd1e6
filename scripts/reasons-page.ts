// Makes docs/reasons.md from the data that the reports and `--explain` use.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeReasons, toolReasons } from '../lib/engine/explanations';
import { transforms } from '../transforms';

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

export function reasonsPage(): string {
  const inCode = codeReasons(transforms).map(({ code, message, isManual, advice }) => [
    `\`${code}\``,
    message,
    isManual ? 'none' : 'unsafe',
    advice,
  ]);
  const inTools = toolReasons().map(({ code, appliesTo, message, holdsBack = 'nothing', advice }) => [
    `\`${code}\``,
    appliesTo,
    message,
    holdsBack,
    advice,
  ]);
  return `# Reasons

A reason says why a fix is held back, or what is worth knowing after one. Its code is stable between releases, and
\`--explain CODE\` gives it with an example. \`npm run docs\` makes this page from the tool's own data.

## In the code

Most of these hold back only code that works. Code that fails gets the fix, and a warning.

${table(['Code', 'Reason', 'Fix', 'What to do'], inCode)}

## In the tools and settings

Each of these counts only where that tool [may read the file](tools.md#who-reads-a-file). One that holds nothing
back is printed after a rewrite.

${table(['Code', 'Applies to', 'Reason', 'Holds back', 'What to do'], inTools)}
`;
}

if (require.main === module) writeFileSync(join(__dirname, '../docs/reasons.md'), reasonsPage());
