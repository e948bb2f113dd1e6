// Makes docs/reasons.md from the data that the reports and `--explain` use.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../lib/collections';
import { codeReasons, toolReasons } from '../lib/engine/explanations';
import { BUILD_RULES, type Feature, supportOf } from '../lib/tools/columns';
import { PACKAGE_RULES } from '../lib/tools/package-rules';
import { titleOf, toolNamed, TOOLS } from '../lib/tools/table';
import type { Tool } from '../lib/tools/tool';
import { wrappedOf } from '../lib/tools/use';
import { transforms } from '../transforms';

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

const quoted = (code: string): string => `\`${code}\``;

function cellOf(tool: Tool, feature: Feature): string {
  // A tool whose settings decide has its first version in a rule.
  const advice = tool.rules?.find(({ code }) => code.endsWith('-version'))?.advice;
  const parses = feature === 'with' || feature === 'importOptions';
  const inRule = parses && typeof advice === 'object' && 'upgrade' in advice ? `>=${advice.upgrade}` : '';
  const support = supportOf(tool, feature) ?? inRule;
  return typeof support === 'boolean' ? (support ? 'yes' : 'no') : support.replace(/^>=(.*?)(?:\.0)*$/, '$1+');
}

function cellsOf(tool: Tool): string[] {
  const features = (['with', 'importOptions', 'css', 'text'] as const).map((feature) => cellOf(tool, feature));
  const wrapped = new Set(wrappedOf(tool).map((each) => titleOf(toolNamed(each.package))));
  // A rule that several rows share stands in the row that its code names.
  const isOwn = (code: string): boolean => tool.package === 'webpack' || !code.startsWith('webpack-');
  const codes = (tool.rules ?? []).map(({ code }) => code).filter(isOwn);
  return [...features, [...wrapped].join(', '), codes.map(quoted).join(' ')];
}

/** Tools that take the same share a line. */
const matrix = (): string[][] =>
  [...groupBy(TOOLS, (tool) => cellsOf(tool).join()).values()].map((tools) => [
    tools.map(titleOf).join(', '),
    ...cellsOf(tools[0] as Tool),
  ]);

export function reasonsPage(): string {
  const inCode = codeReasons(transforms).map(({ code, message }) => [quoted(code), message]);
  const general = new Set(['unknown-with', ...[...BUILD_RULES, ...PACKAGE_RULES].map(({ code }) => code)]);
  const inPackage = toolReasons().flatMap(({ code, message }) => (general.has(code) ? [[quoted(code), message]] : []));
  return `# Reasons

A reason says why a fix is held back, or what is worth knowing after one. Its code is stable between releases, and
\`--explain CODE\` says what to do about it. \`npm run docs\` makes this page.

## In the code

${table(['Code', 'Reason'], inCode)}

## In the package

${table(['Code', 'Reason'], inPackage)}

\`unknown-import-options\`, \`unknown-css\`, \`unknown-text\` and \`unknown-prefix\` say the same as \`unknown-with\` of the other forms.

## What each tool takes

Where a cell is empty, the tools that it uses decide, or it only parses. A cell gives a code such as \`rollup-version\` or
\`rollup-with\`, \`parcel-import-options\`, \`vite-css\` and \`vite-text\`. A bundler that would keep the unused keys of a JSON file
gives one such as \`esbuild-unused-keys\`.

${table(['Tool', '`with`', '`import()`', 'CSS', 'Text', 'Uses', 'Other codes'], matrix())}
`;
}

if (require.main === module) writeFileSync(join(__dirname, '../docs/reasons.md'), reasonsPage());
