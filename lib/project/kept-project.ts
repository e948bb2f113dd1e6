// One project for many files, in a process that may outlive changes to it, as in an editor.
import { statSync } from 'node:fs';
import { Project } from './project';

/** A file that changed this recently could change again with no change of its times. */
const CLOCK_RESOLUTION_MS = 20;
const TOO_RECENT = 'too recent';

function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && Math.abs(Date.now() - stats.ctimeMs) < CLOCK_RESOLUTION_MS) return TOO_RECENT;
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
      if (stamp !== TOO_RECENT && stamp === stampOf(path)) continue;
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
