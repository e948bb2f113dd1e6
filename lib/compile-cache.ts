// Compiling its own code is a fifth of a usual check, so the command keeps V8's bytecode between runs. Node's compile
// cache would not do: Node 20 lacks it, and it holds only the top level of a module, not the functions that have run.
import { lstatSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { memo } from './memo';

interface Bundle {
  source: Buffer;
  script: Script;
  /** Its file in the cache. That starts with the source, since V8 itself compares only the source's length. */
  entry: string;
}

/** Like `require`, for the command's bundle and the libraries that it loads. */
export function requireCached(command: string): unknown {
  const nodeRequire = createRequire(command);
  const folder = cacheFolder();
  if (folder === undefined) return nodeRequire(command);
  const prefix = `${cachedDataVersionTag()}-${statSync(command).size}`;
  const bundles: Bundle[] = [];
  let wasMissed = false;

  const load = memo((name: string): unknown => {
    if (!name.startsWith('./')) return nodeRequire(name);
    const filename = join(dirname(command), name);
    const [source, entry] = [readFileSync(filename), join(folder, `${prefix}-${basename(name)}.bin`)];
    const cachedData = bytecodeIn(entry, source);
    const script = new Script(`(function (exports, require, module, __dirname) {${source}\n})`, {
      filename,
      cachedData,
    });
    wasMissed ||= !cachedData || script.cachedDataRejected === true;
    bundles.push({ source, script, entry });
    const module = { exports: {} };
    script.runInThisContext()(module.exports, load, module, dirname(filename));
    return module.exports;
  });
  // A run that needs a new library has called new functions in the other bundles too.
  process.on('exit', () => wasMissed && bundles.forEach(save));
  return load(`./${basename(command)}`);
}

/** Nothing if the cache is switched off, or if another user could put code there. */
function cacheFolder(): string | undefined {
  if (process.env.NODE_DISABLE_COMPILE_CACHE) return undefined;
  const user = process.getuid?.();
  const folder = join(tmpdir(), `import-attributes-cache-${user ?? 'user'}`);
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = lstatSync(folder);
    // Windows has no such modes, and gives each user a temporary folder.
    return user === undefined || (uid === user && (mode & 0o077) === 0) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function bytecodeIn(entry: string, source: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(entry);
    return saved.subarray(0, source.length).equals(source) ? saved.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** In one step, since other runs may be reading the entry. */
function save({ source, script, entry }: Bundle): void {
  const temporary = `${entry}.${process.pid}`;
  try {
    // V8 has no checksum, so the entry must be whole on the disk before it gets its name.
    writeFileSync(temporary, Buffer.concat([source, script.createCachedData()]), { flush: true });
    renameSync(temporary, entry);
  } catch {
    // A full disk only costs the next run its speed.
  }
}
