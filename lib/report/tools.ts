// What `--explain PATH` prints.
import { uniqueBy } from '../collections';
import type { ModuleKind } from '../engine/module-kind';
import type { Context } from '../engine/transform';
import { displayPath } from '../project/paths';
import { leavesJsonToHost } from '../tools/loading';
import { scopeOf, toolsFor } from '../tools/scope';
import { isPage, type SourceFile } from '../tools/source-file';
import type { ToolUse } from '../tools/tool';
import { titleWithVersion, withWrapped } from '../tools/use';
import { Page } from './page';
import { STDOUT } from './terminal';

const KINDS: Record<ModuleKind, string> = {
  esm: 'is an ES module',
  commonjs: 'is CommonJS',
  unknown: 'is of no known kind, since its package.json or tsconfig is malformed',
};

export function toolsPage({ source, kind }: Context): string {
  const page = new Page(STDOUT);
  const rows = uniqueBy(
    toolsFor(source).map((use) => rowOf(use, source)),
    String,
  );
  const subject = `${isPage(source) ? 'The script in ' : ''}${displayPath(source.path)} ${KINDS[kind()]}`;
  page.prose(`${subject}, and ${rows.length > 0 ? 'these tools count for it:' : 'no tool counts for it.'}`);
  for (const [tool, facts] of rows) {
    page.line(tool, { indent: 2 });
    page.prose(facts, { indent: 4 });
  }
  return page.toString();
}

function rowOf(use: ToolUse, file: SourceFile): [tool: string, facts: string] {
  const scope = scopeOf(use, file);
  const wrapped = withWrapped(use, file).slice(1).map(titleWithVersion);
  const facts = [
    scope?.why,
    leavesJsonToHost(use, file) && 'JSON needs its attribute there',
    use.tool.with === 'unknown' && 'it is not known to take attributes',
    wrapped.length > 0 && `it uses ${wrapped.join(', ')}`,
    !scope?.holdsRepairs && 'it can hold back only code that works',
  ];
  const owner = use.command && use.manifest !== file.manifest ? ` of ${displayPath(use.manifest.path)}` : '';
  return [`${titleWithVersion(use)}, from ${use.source}${owner}`, facts.filter(Boolean).join('; ')];
}
