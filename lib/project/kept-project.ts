// One project for many files, in a process that may outlive changes to it, as in an editor.
import { statSync } from 'node:fs';
import { Project } from './project';

/** In milliseconds. A file's times move in ticks, so one that is this new could change again and keep them. */
const TICK = 20;
const UNSETTLED = 'unsettled';

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && Math.abs(Date.now() - stats.ctimeMs) < TICK) return UNSETTLED;
    return stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
  } catch {
    return undefined;
  }
}

export class KeptProject {
  /** Each path that the project has looked at, as it was then. */
  private readonly stamps = new Map<string, string | undefined>();
  project = this.start();

  /** Starts anew if anything that the project has looked at has changed since. */
  refresh(): void {
    for (const [path, stamp] of this.stamps) {
      if (stamp !== UNSETTLED && stamp === stampOf(path)) continue;
      this.stamps.clear();
      this.project = this.start();
    }
  }

  private start(): Project {
    const project = new Project();
    project.disk.onRead = (path) => void (this.stamps.has(path) || this.stamps.set(path, stampOf(path)));
    return project;
  }
}
