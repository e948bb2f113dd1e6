// Runs the project's formatter on standard input, so that it never writes a file itself.
import { join } from 'node:path';
import { childProcess } from '../libraries';
import type { Project } from '../project/project';
import { scanModule } from '../project/scan-module';
import { formatterOf, type ProjectFormatter } from './formatters';
import { endOf } from './output';

export interface Formatting {
  /** `skipped`: the file was not formatted before the rewrite, so the formatter would change other lines too. */
  state: 'formatted' | 'skipped' | 'no formatter' | 'unsupported' | 'missing' | 'failed';
  /** Whatever goes wrong, this is the rewrite as it was given. */
  bytes: Buffer;
  title?: string;
  cause?: string;
}

export async function formatRewrite(
  project: Project,
  { path, before, after }: { path: string; before: Buffer; after: Buffer },
  stop: AbortSignal,
): Promise<Formatting> {
  const formatter = formatterOf(project, path);
  const unformatted = { bytes: after, title: formatter?.title };
  if (!formatter?.filter) return { ...unformatted, state: formatter ? 'unsupported' : 'no formatter' };
  const program = installedProgramOf(project, formatter);
  if (!program) return { ...unformatted, state: 'missing' };

  const words = [...program, ...formatter.filter(path)];
  const format = (input: Buffer): Promise<Buffer> => pipeThrough(words, formatter.manifest.folder, input, stop);
  try {
    const bytes = await format(after);
    // Most rewrites need no change, which spares the second run.
    if (bytes.equals(after)) return { state: 'formatted', bytes };
    // A plugin or a wrapper may print a message in place of the code, or old syntax, and still exit 0.
    if (keywordsIn(path, bytes) !== keywordsIn(path, after))
      throw new Error('its output lacks an import or an attribute');
    return (await format(before)).equals(before) ? { state: 'formatted', bytes } : { ...unformatted, state: 'skipped' };
  } catch (error) {
    return { ...unformatted, state: 'failed', cause: (error as Error).message };
  }
}

const keywordsIn = (path: string, code: Buffer): string =>
  [...new Set(scanModule(path, code.toString()).imports.map(({ keyword }) => keyword))].sort().join();

/** The words that start the project's own copy. Nothing if it is not installed. */
function installedProgramOf({ packages, disk }: Project, formatter: ProjectFormatter): string[] | undefined {
  const [program] = formatter.write;
  if (packages.managerOf(formatter.manifest).isPlugAndPlay) return ['yarn', program];
  const folder = disk.packageFolder(formatter.package, formatter.manifest.folder);
  if (folder === undefined) return undefined;
  const { bin } = (disk.jsonOf(join(folder, 'package.json')) ?? {}) as { bin?: string | Record<string, string> };
  const script = typeof bin === 'string' ? bin : bin?.[program];
  return script ? [process.execPath, join(folder, script)] : undefined;
}

function pipeThrough(
  [program = '', ...args]: string[],
  cwd: string,
  input: Buffer,
  signal: AbortSignal,
): Promise<Buffer> {
  const options = { cwd, signal, encoding: 'buffer', maxBuffer: Infinity, windowsHide: true } as const;
  return new Promise((resolve, reject) => {
    const { stdin } = childProcess().execFile(program, args, options, (error, stdout, stderr) => {
      if (!error && stdout.length > 0) return resolve(stdout);
      const [firstLine = ''] = stderr.toString().trim().split('\n');
      reject(
        new Error(endOf(firstLine) || (error ? `it ended with ${error.signal ?? error.code}` : 'it printed nothing')),
      );
    });
    // One that fails early does not read its input, and its exit status says why.
    stdin?.on('error', () => undefined).end(input);
  });
}
