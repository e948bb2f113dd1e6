import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { childProcess } from '../libraries';

const IS_WINDOWS = process.platform === 'win32';
const GRACE_MS = 2000;
/** Of a long output, this many characters are kept from its start, and from its end. */
const KEPT = 1024 * 1024;

export interface Exit {
  /** Nothing if a signal ended it. */
  exitCode: number | null;
  signal: NodeJS.Signals | null;
  output: string;
}

/** Runs a command as an npm script is run, but with no input. When `stop` fires, it ends with all its children. */
export async function runInShell(
  command: string,
  moduleFolders: string[],
  stop: AbortSignal,
  extraEnv: NodeJS.ProcessEnv,
): Promise<Exit> {
  const pathKey = (IS_WINDOWS && Object.keys(process.env).find((key) => key.toUpperCase() === 'PATH')) || 'PATH';
  const folders = [...moduleFolders.map((folder) => join(folder, '.bin')), process.env[pathKey]];
  const env = { ...process.env, ...extraEnv, [pathKey]: folders.filter(Boolean).join(delimiter) };
  // A process group of its own lets one signal reach every child.
  const child = childProcess().spawn(command, {
    shell: true,
    detached: !IS_WINDOWS,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  const keep = (chunk: string): void => {
    output = (output.length > 3 * KEPT ? output.slice(0, KEPT) + output.slice(-KEPT) : output) + chunk;
  };
  const pipes = [child.stdout, child.stderr].map((pipe) => pipe.setEncoding('utf8').on('data', keep));
  const closed = new Promise((resolve) => child.once('close', resolve));
  // A server that it left running can hold the pipes open for ever.
  const closedOrLate = (): Promise<unknown> => Promise.race([closed, sleep(GRACE_MS, undefined, { ref: false })]);
  const onStop = (): void => {
    killGroup(child.pid, 'SIGTERM');
    void closedOrLate().then(() => killGroup(child.pid, 'SIGKILL'));
  };
  stop.addEventListener('abort', onStop);
  try {
    const [exitCode, signal] = (await once(child, 'exit')) as [Exit['exitCode'], Exit['signal']];
    await closedOrLate();
    return { exitCode, signal, output };
  } finally {
    stop.removeEventListener('abort', onStop);
    for (const pipe of pipes) pipe.destroy();
  }
}

/** Whether the shell could not start the command at all. cmd.exe has no status of its own for that. */
export function wasNotFound({ exitCode, output }: Exit): boolean {
  if (IS_WINDOWS) return exitCode === 9009 || (exitCode === 1 && output.includes('is not recognized as an internal'));
  return exitCode === 127 || exitCode === 126;
}

function killGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader && IS_WINDOWS) childProcess().spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
    else if (leader) process.kill(-leader, signal);
  } catch {
    // All of it has ended already.
  }
}
