import { isBuiltin } from 'node:module';
import { dirname, extname, sep } from 'node:path';
import { memo } from '../../../lib/memo';
import { Lines } from '../../../lib/text/lines';
import { peekAt } from '../disk';
import { ASSERT_REMOVED } from '../place';
import { type Import, importsIn } from './imports';
import { isPath, type Loader, type NodeResolver } from './node-resolver';

/** An import that Node 22 refuses. */
export interface Fault {
  line: number;
  message: string;
}

export interface LoadedFile {
  path: string;
  faults: Fault[];
  /** It has faults, or an import that only a parser can judge. */
  needsEngine: boolean;
  /** False if Node would stop on the way here for another cause, which shows that the file is meant for bundlers. */
  isForNode: boolean;
}

interface Module {
  /** The package's own files that it loads, and those of them that must load before it runs. */
  loads: string[];
  links: string[];
  /** It imports something that Node cannot find or cannot load, such as a path with no extension or a style sheet. */
  needsBundler: boolean;
  asserts: Fault[];
  lacksAttribute: Fault[];
  isDoubtful: boolean;
}

const LACKS_ATTRIBUTE = "a JSON import needs `with { type: 'json' }`";
const REQUIRE = /\brequire\(\s*['"]([^'"\n]{1,300})['"]\s*\)/g;
const SCRIPTS = new Set(['.js', '.mjs', '.cjs', '']);
const LOADABLE = new Set([...SCRIPTS, '.json', '.wasm']);

/** The files of one package that Node loads from given entries. */
export class ModuleGraph {
  /** What the files that were followed import from other packages. */
  readonly bareSpecifiers = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly resolver: NodeResolver,
  ) {}

  loadedFrom(entries: string[]): LoadedFile[] {
    const all = this.reach(entries, () => true);
    const blocked = this.blockedAmong(all);
    const forNode = this.reach(entries, (path) => !blocked.has(path));
    return [...all].map((path) => {
      const { asserts, lacksAttribute, isDoubtful } = this.moduleAt(path) as Module;
      // Bundlers take a JSON import with no attribute, whereas `assert` was written for Node.
      const isForNode = forNode.has(path);
      const faults = isForNode ? [...asserts, ...lacksAttribute] : asserts;
      return { path, faults, needsEngine: faults.length > 0 || isDoubtful, isForNode };
    });
  }

  private reach(entries: string[], mayEnter: (path: string) => boolean): Set<string> {
    const isOpen = (path: string): boolean => mayEnter(path) && this.moduleAt(path) !== undefined;
    const reached = new Set(entries.filter(isOpen));
    for (const path of reached) for (const next of this.moduleAt(path)?.loads.filter(isOpen) ?? []) reached.add(next);
    return reached;
  }

  /** The files that need a bundler, and those whose static imports lead to one. */
  private blockedAmong(paths: Set<string>): Set<string> {
    const importersOf = memo<string, string[]>(() => []);
    for (const path of paths) for (const link of this.moduleAt(path)?.links ?? []) importersOf(link).push(path);
    const blocked = new Set([...paths].filter((path) => this.moduleAt(path)?.needsBundler));
    for (const path of blocked) for (const importer of importersOf(path)) blocked.add(importer);
    return blocked;
  }

  /** Nothing for a file that Node would not run as a script. */
  private readonly moduleAt = memo((path: string): Module | undefined => {
    const text = SCRIPTS.has(extname(path)) ? peekAt(path)?.toString() : undefined;
    if (text === undefined) return undefined;
    const lexed = importsIn(text);
    if (!lexed || (lexed.hasModuleSyntax && this.isCommonJs(path))) return undefined;

    const module: Module = {
      loads: [],
      links: [],
      needsBundler: false,
      asserts: [],
      lacksAttribute: [],
      isDoubtful: false,
    };
    const folder = dirname(path);
    let lines: Lines | undefined;
    const faultAt = ({ end }: Import, message: string): Fault => ({
      line: (lines ??= new Lines(text)).lineOf(end),
      message,
    });
    for (const each of lexed.imports) {
      const isJson = this.follow(each, folder, module) || each.endsInJson;
      if (each.keyword === 'assert' && (each.isStatic || isJson)) module.asserts.push(faultAt(each, ASSERT_REMOVED));
      else if (each.keyword === 'none' && isJson) module.lacksAttribute.push(faultAt(each, LACKS_ATTRIBUTE));
      else if (each.keyword === 'assert' || (isJson && each.takesNames)) module.isDoubtful = true;
      else if (each.keyword === 'unknown') module.isDoubtful ||= /\bassert['"]?\s*:\s*\{/.test(text);
    }
    for (const [, specifier = ''] of text.matchAll(REQUIRE)) {
      const target = this.targetOf(specifier, folder, 'require');
      if (target !== undefined && this.owns(target)) module.loads.push(target);
    }
    return module;
  });

  /** Adds an import's edges to its module, and says whether it leads to JSON. */
  private follow({ specifier, isGlob, isStatic }: Import, folder: string, module: Module): boolean {
    if (specifier === undefined || isBuiltin(specifier) || /^(?:node|data):/.test(specifier)) return false;
    const targets = isGlob ? this.resolver.matchesOf(specifier, folder) : [this.targetOf(specifier, folder, 'import')];
    for (const target of targets) {
      if (target === undefined || !LOADABLE.has(extname(target))) module.needsBundler ||= isStatic;
      else if (this.owns(target)) {
        module.loads.push(target);
        if (isStatic) module.links.push(target);
      }
    }
    return targets[0]?.endsWith('.json') ?? false;
  }

  private targetOf(specifier: string, folder: string, by: Loader): string | undefined {
    if (isPath(specifier) || specifier.startsWith('#')) return this.resolver.resolve(specifier, folder, by);
    if (isBuiltin(specifier)) return undefined;
    // A copy, since a slice of the text would keep the whole file in memory.
    if (!this.bareSpecifiers.has(specifier)) this.bareSpecifiers.add(Buffer.from(specifier).toString());
    return by === 'import' ? this.importedPackage(specifier) : undefined;
  }

  private readonly importedPackage = memo((specifier: string) =>
    this.resolver.resolve(specifier, this.folder, 'import'),
  );

  private owns(path: string): boolean {
    return path.startsWith(this.folder + sep) && !path.startsWith(`${this.folder}${sep}node_modules${sep}`);
  }

  /** With no `type`, Node 22 goes by a file's syntax. */
  private isCommonJs(path: string): boolean {
    return path.endsWith('.cjs') || (!path.endsWith('.mjs') && this.resolver.typeIn(dirname(path)) === 'commonjs');
  }
}
