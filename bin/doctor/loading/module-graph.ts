import { isBuiltin } from 'node:module';
import { dirname, extname, sep } from 'node:path';
import { memo, once } from '../../../lib/memo';
import { isRelative } from '../../../lib/project/paths';
import { Lines } from '../../../lib/text/lines';
import { detached, peekAt } from '../disk';
import { type Import, importsIn } from './imports';
import type { NodeResolver } from './node-resolver';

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
  /** What it asks of other packages. */
  bareSpecifiers: string[];
}

class Module {
  /** The package's own files that it imports, and those of them that must load before it runs. */
  readonly imported: string[] = [];
  readonly linked: string[] = [];
  readonly required: string[] = [];
  readonly bareSpecifiers: string[] = [];
  readonly asserts: Fault[] = [];
  readonly lacksAttribute: Fault[] = [];
  /** It imports something that Node cannot find or cannot load, such as a path with no extension or a style sheet. */
  needsBundler = false;
  isDoubtful = false;
}

export const ASSERT_REMOVED = '`assert` was removed in Node 22; use `with`';
const LACKS_ATTRIBUTE = "a JSON import needs `with { type: 'json' }`";
const REQUIRE = /\brequire\(\s*['"]([^'"\n]{1,300})['"]\s*\)/g;
const SCRIPTS = new Set(['.js', '.mjs', '.cjs', '']);
const LOADABLE = new Set([...SCRIPTS, '.json', '.wasm']);

const isInternal = (specifier: string): boolean => isRelative(specifier) || specifier.startsWith('#');

/** The files of one package, as Node loads them. */
export class ModuleGraph {
  constructor(
    private readonly folder: string,
    private readonly resolver: NodeResolver,
  ) {}

  /** Whether a file could fail if Node came to load it. */
  mayFail(path: string): boolean {
    const module = this.moduleAt(path);
    if (!module) return false;
    return module.asserts.length > 0 || module.isDoubtful || (module.lacksAttribute.length > 0 && !module.needsBundler);
  }

  loadedFrom(entries: string[]): LoadedFile[] {
    const all = this.reach(entries, new Set());
    const forNode = this.reach(entries, this.blockedAmong(all));
    return [...all].map(([path, { asserts, lacksAttribute, isDoubtful, bareSpecifiers }]) => {
      // Bundlers take a JSON import with no attribute, whereas `assert` was written for Node.
      const isForNode = forNode.has(path);
      const faults = isForNode ? [...asserts, ...lacksAttribute] : asserts;
      return { path, faults, needsEngine: faults.length > 0 || isDoubtful, isForNode, bareSpecifiers };
    });
  }

  private reach(entries: string[], blocked: Set<string>): Map<string, Module> {
    const reached = new Map<string, Module>();
    const enter = (path: string): void => {
      const module = blocked.has(path) ? undefined : this.moduleAt(path);
      if (module) reached.set(path, module);
    };
    entries.forEach(enter);
    for (const [path, module] of reached) [...module.imported, ...this.requiredBy(path)].forEach(enter);
    return reached;
  }

  /** The files that need a bundler, and those whose static imports lead to one. */
  private blockedAmong(modules: Map<string, Module>): Set<string> {
    const importersOf = memo<string, string[]>(() => []);
    for (const [path, { linked }] of modules) for (const target of linked) importersOf(target).push(path);
    const blocked = new Set([...modules].filter(([, { needsBundler }]) => needsBundler).map(([path]) => path));
    for (const path of blocked) for (const importer of importersOf(path)) blocked.add(importer);
    return blocked;
  }

  /** Nothing for a file that Node would not run as a script. */
  private readonly moduleAt = memo((path: string): Module | undefined => {
    const text = SCRIPTS.has(extname(path)) ? peekAt(path)?.toString() : undefined;
    const lexed = text === undefined ? undefined : importsIn(text);
    if (text === undefined || !lexed || (lexed.hasModuleSyntax && this.isCommonJs(path))) return undefined;

    const module = new Module();
    const lines = once(() => new Lines(text));
    const setsAssertKey = once(() => /\bassert['"]?\s*:\s*\{/.test(text));
    for (const each of lexed.imports) {
      const isJson = this.follow(each, dirname(path), module) || each.endsInJson;
      const fault = (message: string): Fault => ({ line: lines().lineOf(each.end), message });
      if (each.keyword === 'assert' && (each.isStatic || isJson)) module.asserts.push(fault(ASSERT_REMOVED));
      else if (each.keyword === 'none' && isJson) module.lacksAttribute.push(fault(LACKS_ATTRIBUTE));
      else if (each.keyword === 'assert' || (isJson && each.takesNames)) module.isDoubtful = true;
      else if (each.keyword === 'unknown') module.isDoubtful ||= setsAssertKey();
    }
    for (const [, specifier = ''] of text.matchAll(REQUIRE)) {
      (isInternal(specifier) ? module.required : module.bareSpecifiers).push(detached(specifier));
    }
    return module;
  });

  private readonly requiredBy = memo((path: string): string[] =>
    (this.moduleAt(path)?.required ?? [])
      .flatMap((specifier) => this.resolver.resolve(specifier, dirname(path), 'require') ?? [])
      .filter((target) => this.owns(target)),
  );

  /** Adds an import's edges to its module, and says whether it leads to JSON. */
  private follow({ specifier: slice, isGlob, isStatic }: Import, folder: string, module: Module): boolean {
    if (slice === undefined || isBuiltin(slice) || /^(?:node|data):/.test(slice)) return false;
    const specifier = detached(slice);
    if (!isInternal(specifier)) module.bareSpecifiers.push(specifier);
    const targets = isGlob
      ? this.resolver.matchesOf(specifier, folder)
      : [isInternal(specifier) ? this.resolver.resolve(specifier, folder, 'import') : this.packageFile(specifier)];
    for (const target of targets) {
      if (target === undefined || !LOADABLE.has(extname(target))) module.needsBundler ||= isStatic;
      else if (this.owns(target)) {
        module.imported.push(target);
        if (isStatic) module.linked.push(target);
      }
    }
    return targets.length > 0 && targets.every((target) => target?.endsWith('.json'));
  }

  private readonly packageFile = memo((specifier: string) => this.resolver.resolve(specifier, this.folder, 'import'));

  private owns(path: string): boolean {
    return path.startsWith(this.folder + sep) && !path.startsWith(`${this.folder}${sep}node_modules${sep}`);
  }

  /** With no `type`, Node 22 goes by a file's syntax. */
  private isCommonJs(path: string): boolean {
    return path.endsWith('.cjs') || (!path.endsWith('.mjs') && this.resolver.typeIn(dirname(path)) === 'commonjs');
  }
}
