import { basename, dirname, join, resolve } from 'node:path';
import type { TsConfigJsonResolved } from 'get-tsconfig';
import { getTsconfig, jsoncParser } from '../libraries';
import { memo } from '../memo';
import { Lines } from '../text/lines';
import type { Disk } from './disk';
import { type ConfigProblem, isRecord, type Manifest, scriptsOf } from './manifest';
import { isInside, isInstalled } from './paths';

export interface Tsconfig {
  path: string;
  /** With `extends` applied. */
  config: TsConfigJsonResolved;
  includes(file: string): boolean;
  /** Where `paths` and `baseUrl` send a specifier. */
  aliasesOf(specifier: string): string[];
}

export interface Ownership {
  /** The config that owns the file, then any other that a build script compiles it with. */
  configs: Tsconfig[];
  problem?: ConfigProblem;
}

/** Finds the tsconfig that owns a file, much as an editor does. */
export class Tsconfigs {
  private readonly above: (folder: string) => string[];

  constructor(private readonly disk: Disk) {
    this.above = disk.finderOf('tsconfig.json', (path) => path);
  }

  ownershipOf(file: string, manifest: Manifest | undefined): Ownership {
    // What is installed has been compiled already.
    const candidates = isInstalled(file) ? [] : this.above(dirname(file));
    for (const path of candidates) {
      const family = this.withReferences(path);
      const sound = family.filter((loaded): loaded is Tsconfig => 'config' in loaded);
      const owner =
        sound.find((config) => config.includes(file)) ?? sound.find((config) => mayBeImportedInto(config, file));
      if (owner) {
        const builds = this.buildConfigs(dirname(path), manifest).filter(
          (config) => config !== owner && config.includes(file),
        );
        return { configs: [owner, ...builds] };
      }
      const problem = family.find((loaded): loaded is ConfigProblem => 'cause' in loaded);
      if (problem) return { configs: [], problem };
    }
    return { configs: [] };
  }

  /** A package that is built twice, as ESM and as CommonJS, has to suit both configs. */
  private buildConfigs(folder: string, manifest: Manifest | undefined): Tsconfig[] {
    const named = (manifest ? scriptsOf(manifest) : []).flatMap(
      (script) => script.match(/tsconfig[.-][\w.-]+\.json/g) ?? [],
    );
    return [...new Set(['tsconfig.build.json', ...named])]
      .map((name) => join(folder, name))
      .flatMap((path) => (this.disk.kindOf(path) === 'file' ? [this.load(path)] : []))
      .filter((loaded): loaded is Tsconfig => 'config' in loaded);
  }

  /** Referenced projects come first: a solution's root often includes everything by default. */
  private readonly withReferences = memo((root: string) => {
    const seen = new Set<string>();
    const visit = (path: string): (Tsconfig | ConfigProblem)[] => {
      if (seen.has(path) || this.disk.kindOf(path) !== 'file') return [];
      seen.add(path);
      const loaded = this.load(path);
      const references = 'config' in loaded && Array.isArray(loaded.config.references) ? loaded.config.references : [];
      const referenced = references.flatMap((reference) => {
        const target = resolve(dirname(path), String(reference?.path));
        return visit(this.disk.kindOf(target) === 'folder' ? join(target, 'tsconfig.json') : target);
      });
      return [...referenced, loaded];
    };
    return visit(root);
  });

  private readonly load = memo((path: string): Tsconfig | ConfigProblem => {
    const { createFilesMatcher, createPathsMatcher, parseTsconfig } = getTsconfig();
    const reads = new Map<string, string>();
    try {
      const config = parseTsconfig(path, reads);
      const result = { path, config };
      const matcher = createFilesMatcher(result);
      const aliases = createPathsMatcher(result);
      return (
        syntaxProblemIn(reads) ?? {
          path,
          config,
          includes: (file) => Boolean(matcher(file)),
          aliasesOf: (name) => aliases?.(name) ?? [],
        }
      );
    } catch (error) {
      return syntaxProblemIn(reads) ?? { path, cause: `cannot be used: ${(error as Error).message}` };
    }
  });
}

/** get-tsconfig guesses its way past syntax errors, so each config that it read is checked here. */
function syntaxProblemIn(reads: ReadonlyMap<string, unknown>): ConfigProblem | undefined {
  for (const [key, content] of reads) {
    const path = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
    if (path === undefined || typeof content !== 'string' || basename(path) === 'package.json') continue;
    const { parse, printParseErrorCode } = jsoncParser();
    const errors: import('jsonc-parser').ParseError[] = [];
    const text = content.replace(/^\uFEFF/, '');
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [error] = errors;
    if (error) {
      const { line, column } = new Lines(text).position(error.offset);
      const what = printParseErrorCode(error.error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      return { path, cause: `is not valid JSON: ${what} at line ${line}, column ${column}` };
    }
    if (value !== undefined && !isRecord(value)) return { path, cause: 'is not a JSON object' };
  }
  return undefined;
}

/** A config that lists only its entry points also compiles the TypeScript beside them that they import. */
function mayBeImportedInto({ path, config }: Tsconfig, file: string): boolean {
  if (!/\.[cm]?tsx?$/.test(file)) return false;
  const entries = [...(config.files ?? []), ...(config.include ?? [])].filter((entry) =>
    /^[^*?]+(?<!\.d|\.config)\.[cm]?tsx?$/.test(entry),
  );
  return entries.some((entry) => isInside(dirname(resolve(dirname(path), entry)), file));
}
