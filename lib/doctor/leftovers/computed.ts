// A bundler leaves `import(file, { with })` in its output, and some drop the options. Nothing there then shows that the
// call loads JSON, so it is told by the source, which has the same call.
import { readText } from '../../project/disk';
import type { Project } from '../../project/project';
import type { ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import type { FileFaults } from '../scope';

interface ComputedCall extends Pick<ScannedImport, 'keyword'> {
  /** The call up to its options, without the spaces and quotes that a bundler prints in its own way. */
  head: string;
  line: number;
}

const LOST_OPTIONS = 'This `import()` has lost the `with` options that it has in the source';

export function lostOptionsIn(project: Project, sources: string[], output: string[]): FileFaults[] {
  const hasAttribute = ({ keyword }: ComputedCall): boolean => keyword === 'with';
  const written = sources.flatMap((path) => computedCallsIn(project, path)).filter(hasAttribute);
  if (written.length === 0) return [];
  const built = output.map((path) => ({ path, calls: computedCallsIn(project, path) }));
  // The source may have one call for JSON and a like one for scripts. A build that kept any options drops none.
  if (built.some(({ calls }) => calls.some(({ keyword }) => keyword !== 'none'))) return [];

  const heads = new Set(written.map(({ head }) => head));
  return built.map(({ path, calls }) => ({
    path,
    faults: calls.filter(({ head }) => heads.has(head)).map(({ line }) => ({ line, message: LOST_OPTIONS })),
  }));
}

function computedCallsIn({ graph }: Project, path: string): ComputedCall[] {
  const calls = graph
    .scanOf(path)
    .imports.filter(({ form, specifier, endsInJson }) => form === 'dynamic' && specifier === undefined && !endsInJson);
  if (calls.length === 0) return [];
  const text = readText(path) ?? '';
  const lines = new Lines(text);
  return calls.map(({ keyword, start, end }) => {
    const call = text.slice(start, end).replace(/\/\*.*?\*\/|[\s'"]/g, '');
    return { keyword, head: call.replace(/,\{with:.*|,?\)$/, ''), line: lines.lineOf(start) };
  });
}
