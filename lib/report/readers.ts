// What `--explain PATH` prints.
import { uniqueBy } from '../collections';
import type { ModuleKind } from '../engine/module-kind';
import type { Context } from '../engine/transform';
import { displayPath } from '../project/paths';
import { allReadersOf, type Reader } from '../readers/readers';
import type { Evidence } from '../readers/rules';
import { isPage } from '../old-tools/core/source-file';
import { chainOf, titleWithVersion } from '../old-tools/core/tool-run';
import { Page } from './page';
import { STDOUT } from './terminal';

const KINDS: Record<ModuleKind, string> = {
  esm: 'is an ES module',
  commonjs: 'is CommonJS',
  unknown: 'is of no known kind, since its package.json or tsconfig is malformed',
};

const EVIDENCE: Evidence[] = ['proven', 'assumed', 'guessed'];

export function readersPage({ source, kind }: Context): string {
  const page = new Page(STDOUT);
  const readers = allReadersOf(source, () => true)
    .filter((reader) => reader.reads())
    .sort((a, b) => EVIDENCE.indexOf(a.evidence()) - EVIDENCE.indexOf(b.evidence()));
  const rows = uniqueBy(readers.map(rowOf), String);
  page.prose(
    `${isPage(source) ? 'The script in ' : ''}${displayPath(source.path)} ${KINDS[kind()]}, and ${rows.length > 0 ? 'is read by:' : 'no tool is seen to read it.'}`,
  );
  const [toolWidth = 0, sourceWidth = 0] = [0, 1].map((column) =>
    Math.max(0, ...rows.map((row) => row[column]?.length ?? 0)),
  );
  for (const [tool, origin, why] of rows) {
    const label = `${tool.padEnd(toolWidth)}  ${origin.padEnd(sourceWidth)}  `;
    if (label.length < 0.6 * page.width) page.prose(why, { indent: 2, label });
    else {
      page.line(label.trimEnd(), { indent: 2 });
      page.prose(why, { indent: 4 });
    }
  }
  return page.toString();
}

function rowOf(reader: Reader): [tool: string, source: string, why: string] {
  const { run } = reader;
  const wrapped = reader.tools().slice(1).map(titleWithVersion);
  const facts = [
    run.isGuess ? 'nothing shows that it is run on the source' : reader.why(),
    reader.ships() && 'it is shipped',
    reader.leavesJsonToHost() && 'JSON needs its attribute there',
    wrapped.length > 0 && `it uses ${wrapped.join(', ')}`,
    reader.evidence() === 'guessed' && 'so it holds back only code that works',
  ];
  const owner = reader.relation === 'own' ? '' : ` of ${displayPath(run.manifest.path)}`;
  const tool = chainOf(run.use()).map(titleWithVersion).join(' → ');
  return [tool, run.source + (run.command ? owner : ''), facts.filter(Boolean).join('; ')];
}
