// Runs the project's formatter as a filter, so that it never writes a file itself.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { AnalysedModule } from '../analysis/module';
import { formatOf } from '../formats';
import type { Project } from '../project/project';
import { SourceError } from '../source-error';
import { canParse, type Formatter, formatterOf, installedProgramOf } from '../old-tools/formatters';
import { endOf, KeptOutput } from './output';

export type Formatting =
  /** `skipped`: the formatter did not accept the file before the rewrite, so it would move other lines too. */
  | { state: 'formatted' | 'skipped' | 'no formatter'; bytes: Buffer }
  | { state: 'unsupported' | 'missing'; bytes: Buffer; formatter: Formatter }
  | { state: 'failed'; bytes: Buffer; formatter: Formatter; cause: string };

/** Whatever goes wrong, `bytes` is then the rewrite as it was given. */
export async function formatRewrite(
  project: Project,
  path: string,
  before: Buffer,
  after: Buffer,
  stop: AbortSignal,
): Promise<Formatting> {
  const formatter = formatterOf(project, path);
  if (!formatter || !canParse(project, formatter, path)) return { state: 'no formatter', bytes: after };
  if (!formatter.filter) return { state: 'unsupported', bytes: after, formatter };
  const program = installedProgramOf(project, formatter);
  if (!program) return { state: 'missing', bytes: after, formatter };

  const words = [...program, ...formatter.filter(path)];
  try {
    const formatted = await filter(words, formatter.manifest.folder, after, stop);
    // Most rewrites need no change, and then the old content need not be asked about.
    if (formatted.equals(after)) return { state: 'formatted', bytes: after };
    if (!keepsImports(path, after, formatted))
      throw new Error('what it printed does not parse, or has lost an attribute');
    const wasAccepted = (await filter(words, formatter.manifest.folder, before, stop)).equals(before);
    return wasAccepted ? { state: 'formatted', bytes: formatted } : { state: 'skipped', bytes: after };
  } catch (error) {
    return { state: 'failed', bytes: after, formatter, cause: (error as Error).message };
  }
}

/** A plugin or a wrapper may print a message in place of the code, or old syntax, and still exit 0. */
function keepsImports(path: string, given: Buffer, printed: Buffer): boolean {
  const importsIn = (bytes: Buffer): string => {
    const text = bytes.toString();
    const blocks =
      formatOf(path, text)
        ?.blocksOf(text)
        .filter(({ ifUnparsable }) => !ifUnparsable) ?? [];
    const references = blocks.flatMap((block) =>
      new AnalysedModule(text.slice(block.start, block.end), block).references(),
    );
    const attributes = references.flatMap(({ attributes: { clauses } }) => clauses.map(({ keyword }) => keyword));
    return [...new Set(attributes)].sort().join() + String(references.length > 0);
  };
  try {
    return importsIn(printed) === importsIn(given);
  } catch (error) {
    if (error instanceof SourceError) return false;
    throw error;
  }
}

async function filter(
  [program = '', ...args]: string[],
  cwd: string,
  input: Buffer,
  signal: AbortSignal,
): Promise<Buffer> {
  const child = spawn(program, args, { cwd, signal, windowsHide: true });
  const [result, complaints] = [new Array<Buffer>(), new KeptOutput()];
  child.stdout.on('data', (chunk: Buffer) => result.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => complaints.add(chunk));
  // One that fails early does not read its input, and its exit status says why.
  child.stdin.on('error', () => undefined).end(input);
  const [status] = (await once(child, 'close')) as [number | null];
  if (status === 0 && result.length > 0) return Buffer.concat(result);
  const [firstLine] = endOf(complaints.text().trim().split('\n').slice(0, 1).join());
  throw new Error(firstLine || (status === 0 ? 'it printed nothing' : `exit status ${status}`));
}
