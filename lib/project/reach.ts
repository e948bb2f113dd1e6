import type { ScannedImport } from '../syntax/scanner';

interface Edge {
  source: ScannedImport;
  path: string;
}

/** A file's imports, as one host resolves them. */
export interface ModuleImports {
  /** To the project's own files, JSON included. In an installed package, to whatever is installed. */
  edges: Edge[];
  /** The imports that may be of the project's own files, and lead nowhere that is known. */
  unresolved: ScannedImport[];
}

/** The files that some entries lead to. It goes only as far as it is asked. */
export class Reach {
  /** Each file, with the first that was seen to import it. */
  private readonly reached: Map<string, string | undefined>;
  private readonly unread: Iterator<string>;

  constructor(
    entries: readonly string[],
    private readonly moduleAt: (path: string) => ModuleImports,
  ) {
    this.reached = new Map(entries.map((path) => [path, undefined]));
    this.unread = this.reached.keys();
  }

  has(path: string): boolean {
    while (!this.reached.has(path)) if (!this.readNext()) return false;
    return true;
  }

  importerOf(path: string): string | undefined {
    return this.has(path) ? this.reached.get(path) : undefined;
  }

  files(): string[] {
    while (this.readNext());
    return [...this.reached.keys()];
  }

  private readNext(): boolean {
    const next = this.unread.next();
    if (next.done) return false;
    const { edges } = this.moduleAt(next.value);
    for (const { path } of edges) if (!this.reached.has(path)) this.reached.set(path, next.value);
    return true;
  }
}
