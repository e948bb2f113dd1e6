// Which files of a package Node comes to load. What is wrong with them is the engine's to say.
import { extname, sep } from 'node:path';
import { append, closureOf } from '../collections';
import type { ModuleImports } from '../project/reach';
import { isBelow, isRelative, packageNameOf } from '../project/paths';
import type { Project } from '../project/project';
import type { ScannedImport } from '../syntax/scanner';
import { locatorOn } from './dependencies/locate';

const SCRIPTS = new Set(['.js', '.mjs', '.cjs', '']);
const LOADABLE = new Set([...SCRIPTS, '.json', '.wasm']);

/** The others are about `require` and loader prefixes, which Node 22 did not change. */
const ABOUT_ATTRIBUTES = ['assert-to-with', 'named-json-imports', 'add-json-attribute'];

export interface LoadedFile {
  path: string;
  /** False if Node would stop on the way here for another cause, which shows that the file is meant for bundlers. */
  isForNode: boolean;
}

/** Those whose errors count. Bundlers take a JSON import with no attribute, whereas `assert` was written for Node. */
export const transformsFor = ({ isForNode }: LoadedFile): string[] =>
  isForNode ? ABOUT_ATTRIBUTES : ['assert-to-with'];

const isStatic = ({ form }: ScannedImport): boolean => form === 'static';

export class NodeReach {
  constructor(
    private readonly project: Project,
    private readonly packageDir: string,
  ) {}

  loadedFrom(entries: string[]): LoadedFile[] {
    const all = this.reach(entries, new Set());
    const forNode = this.reach(entries, this.needingBundler(all));
    return [...all].map((path) => ({ path, isForNode: forNode.has(path) }));
  }

  owns(path: string): boolean {
    return isBelow(this.packageDir, path) && !isBelow(`${this.packageDir}${sep}node_modules`, path);
  }

  private reach(entries: string[], blocked: Set<string>): Set<string> {
    const isOpen = (path: string): boolean => !blocked.has(path) && this.isScript(path);
    const importsOf = (path: string): string[] => this.importsOf(path).edges.map((edge) => edge.path);
    return closureOf(entries.filter(isOpen), (path) =>
      importsOf(path).filter((each) => this.owns(each) && isOpen(each)),
    );
  }

  /** The files with an import that Node cannot find or load, and those whose static imports lead to one. */
  private needingBundler(paths: Set<string>): Set<string> {
    const importers = new Map<string, string[]>();
    const stopped = [...paths].filter((path) => {
      const { edges, unresolved } = this.importsOf(path);
      const linked = edges.filter(({ source }) => isStatic(source)).map((edge) => edge.path);
      for (const target of linked) append(importers, target, path);
      return (
        unresolved.some((each) => isStatic(each) && !this.isInArchive(each)) ||
        linked.some((target) => !LOADABLE.has(extname(target)))
      );
    });
    return closureOf(stopped, (path) => importers.get(path) ?? []);
  }

  private importsOf(path: string): ModuleImports {
    return this.project.graph.moduleAt(path, 'node');
  }

  /** With no `type`, Node 22 goes by a file's syntax. */
  private isScript(path: string): boolean {
    const scan = SCRIPTS.has(extname(path)) ? this.project.graph.scanOf(path) : undefined;
    const type = (): unknown => this.project.file(path).manifests()[0]?.fields.type;
    const isCommonJs = (): boolean => path.endsWith('.cjs') || (!path.endsWith('.mjs') && type() === 'commonjs');
    return scan?.isExact === true && !(scan.hasModuleSyntax && isCommonJs());
  }

  /** Under Plug'n'Play the graph finds no other package, though Node does. */
  private isInArchive({ specifier = '.' }: ScannedImport): boolean {
    if (!process.versions.pnp || isRelative(specifier)) return false;
    return locatorOn(this.project.disk)(packageNameOf(specifier), this.packageDir) !== undefined;
  }
}
