// Where is a file's name mentioned? One search of a package's scripts, configs and commands answers for every file.
import { isBuiltin } from 'node:module';
import { basename, dirname, extname, join } from 'node:path';
import { append, groupBy } from '../collections';
import { memo, pairMemo } from '../memo';
import { copyOf } from '../syntax/scanner';
import { findMentions, type Mention, nameIn } from './find-mentions';
import { isIgnoredByGit } from './git';
import { declaredNames } from './manifest';
import { isInstalled, isModule, isRelative, packageNameOf } from './paths';
import type { Project } from './project';
import { RESOLUTIONS } from './resolve';

export type { Mention };

export type Mentions = Record<Mention['kind'], readonly Mention[]>;

/** Scripts in other languages, configs, and files that hold commands. Docs and ignore files are none of these. */
const SEARCHED =
  /\.(?:html?|sh|bash|zsh|ps1|bat|cmd|py|rb|mk|ya?ml|toml)$|^[^.]*[^.A-Z]$|^Dockerfile\.|^\.\w+rc$|^\.env|(?:config|rc)\b.*\.jsonc?$/;
const LOCK_FILE = /[-.]lock\.(?:json|yaml)$|shrinkwrap\.json$/;

/**
 * The mentions of a file in one package. A relative specifier in a load or a mock counts for the file that it leads to.
 * Any other mention, an alias too, counts for every file of that name.
 */
export const mentionsOf = (project: Project, path: string, packageDir: string): Mentions =>
  indexOf(project, packageDir).ofFile(path);

/** Every mention of a specifier's name, for one that leads to no file: an alias, or a built-in module. */
export const mentionsOfName = (project: Project, specifier: string, packageDir: string): Mentions =>
  indexOf(project, packageDir).ofName(specifier);

const indexOf = pairMemo((project: Project, packageDir: string) => new MentionIndex(project, packageDir));

class MentionIndex {
  private readonly byName = new Map<string, Mention[]>();

  constructor(
    private readonly project: Project,
    packageDir: string,
  ) {
    // A match is a slice that would keep its whole file in memory, so equal texts share one copy.
    const copies = new Map<string, string>();
    for (const path of filesToSearch(project, packageDir)) {
      for (const mention of findMentions(path, searchedTextOf(project, path))) {
        if (mention.kind === 'load' && this.isOfLibrary(mention) && !mention.text.endsWith('.json')) continue;
        // A schema names itself in its `$id`.
        if (path.endsWith('.json') && mention.text === nameIn(path)) continue;
        const text = copies.get(mention.text) ?? copyOf(mention.text);
        copies.set(text, text);
        append(this.byName, this.nameOf(path, text), Object.assign(mention, { text }));
      }
    }
  }

  readonly ofFile = memo((path: string): Mentions =>
    merge(namesOf(path).flatMap((name) => [path, undefined].flatMap((key) => this.byTarget(name).get(key) ?? []))),
  );

  readonly ofName = memo((specifier: string): Mentions =>
    merge(namesOf(specifier).map((name) => byKind(this.byName.get(name) ?? []))),
  );

  /** The mentions of a name by the file that they lead to, or by `undefined` where that could be any. */
  private readonly byTarget = memo((name: string) => {
    const groups = groupBy(this.byName.get(name) ?? [], (mention) => this.targetOf(mention));
    return new Map([...groups].map(([target, mentions]) => [target, byKind(mentions)]));
  });

  /** package.json's `imports` can give a JSON file any name. */
  private nameOf(importer: string, text: string): string {
    const target = text.startsWith('#') ? this.project.file(importer).resolve(text, RESOLUTIONS.bundler) : undefined;
    return nameIn(target?.endsWith('.json') ? target : text);
  }

  private targetOf(mention: Mention): string | undefined {
    const { path, kind, text } = mention;
    if (kind === 'other' || !(isRelative(text) || this.isOfLibrary(mention))) return undefined;
    return this.project.file(path).resolve(text, RESOLUTIONS.bundler) ?? join(dirname(path), text);
  }

  private isOfLibrary({ path, text }: Mention): boolean {
    if (isRelative(text)) return false;
    const manifests = this.project.manifestsAbove(dirname(path));
    return isBuiltin(text) || manifests.some((manifest) => declaredNames(manifest).has(packageNameOf(text)));
  }
}

/** What package.json publishes or maps is no mention. */
function searchedTextOf({ disk, manifestOf }: Project, path: string): string {
  if (basename(path) !== 'package.json') return disk.readText(path) ?? '';
  return JSON.stringify({ ...manifestOf(dirname(path)).fields, files: null, imports: null, exports: null }, null, 1);
}

/** `a.ts` is also written as `a` and `a.js`, and `a/index.ts` as `a`. */
function namesOf(path: string): string[] {
  const name = nameIn(path);
  const stem = basename(name, extname(name));
  const folder = stem === 'index' ? [nameIn(dirname(path))] : [];
  return [...new Set([name, stem, name.replace(/(\.[cm]?)tsx?$/, '$1js'), ...folder])];
}

function byKind(mentions: Mention[]): Mentions {
  const ofKind = (kind: Mention['kind']): Mention[] => mentions.filter((mention) => mention.kind === kind);
  return { load: ofKind('load'), mock: ofKind('mock'), other: ofKind('other') };
}

/** A sole list is not copied, since thousands of files with one name may share it. */
function merge(parts: Mentions[]): Mentions {
  const ofKind = (kind: Mention['kind']): readonly Mention[] => {
    const lists = parts.map((part) => part[kind]).filter((list) => list.length > 0);
    return lists.length > 1 ? lists.flat() : (lists[0] ?? []);
  };
  return { load: ofKind('load'), mock: ofKind('mock'), other: ofKind('other') };
}

/** A folder with no package.json stands for itself alone. A package.json with no name only sets the type of its modules. */
function filesToSearch({ disk, manifestOf }: Project, packageDir: string): string[] {
  const isAllIgnored = isInstalled(packageDir) || isIgnoredByGit(disk, join(packageDir, 'package.json'));
  const counts = (path: string): boolean => isAllIgnored || !isIgnoredByGit(disk, path);
  const enters = (folder: string, name: string): boolean =>
    disk.has(packageDir, 'package.json') &&
    !/^(?:node_modules|\.yarn)$/.test(name) &&
    !(disk.has(folder, 'package.json') && manifestOf(folder).fields.name) &&
    counts(folder);
  // JSON at the top of a package is mostly a config, and further down it is mostly data.
  const isSearched = (path: string): boolean =>
    isModule(path) || SEARCHED.test(basename(path)) || (path.endsWith('.json') && dirname(path) === packageDir);
  return disk
    .filesBelow(packageDir, enters)
    .filter((path) => isSearched(path) && !LOCK_FILE.test(path) && counts(path));
}
