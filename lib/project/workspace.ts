import { join } from 'node:path';
import { append, closureOf, isRecord, stringsIn } from '../collections';
import { picomatch } from '../libraries';
import { memo } from '../memo';
import { fieldsOf, readJsonc, readYaml } from './data-files';
import { declaredNames, declaredRange, type Manifest, mapAt, type ProjectBase } from './manifest';
import { relativePath } from './paths';

/** What the root of a workspace says of its members, under npm, Yarn, pnpm, Bun or Lerna. */
export class Workspaces {
  constructor(private readonly project: ProjectBase) {}

  readonly membersOf = memo((root: Manifest): Manifest[] => {
    const patterns = this.patternsOf(root).map((pattern) => pattern.replace(/^(!?)\.\//, '$1').replace(/\/$/, ''));
    const exclusions = patterns.flatMap((pattern) => (pattern.startsWith('!') ? pattern.slice(1) : []));
    const isExcluded = exclusions.length > 0 ? picomatch()(exclusions) : () => false;
    const folders = patterns
      .filter((pattern) => !pattern.startsWith('!'))
      .flatMap((pattern) => this.foldersMatching(root.folder, pattern.split('/')))
      .filter((folder) => folder !== root.folder && this.project.disk.has(folder, 'package.json'))
      .filter((folder) => !isExcluded(relativePath(root.folder, folder)));
    return [...new Set(folders)].flatMap((folder) => this.project.manifestsAbove(folder)[0] ?? []);
  });

  /** The member of this name in any workspace around a folder. */
  memberNamed(name: string, folder: string): Manifest | undefined {
    for (const root of this.project.manifestsAbove(folder)) {
      const member = this.membersByName(root).get(name);
      if (member) return member;
    }
    return undefined;
  }

  /** The packages of its workspace that depend on a member, directly or through others. */
  readonly dependentsOf = memo((member: Manifest): ReadonlySet<Manifest> => {
    const indexes = this.project.manifestsAbove(member.folder).map(this.dependentsByName);
    const direct = ({ fields }: Manifest): Manifest[] => indexes.flatMap((index) => index.get(fields.name) ?? []);
    return closureOf(direct(member), direct);
  });

  /** The range that a dependency's `catalog:` stands for, and the file that states it. */
  catalogEntry(manifest: Manifest, name: string): { range: string; path: string } | undefined {
    const catalog = /^catalog:(.*)/.exec(declaredRange(manifest, name) ?? '')?.[1];
    if (catalog === undefined) return undefined;
    const key = catalog || 'default';
    for (const { folder, fields } of this.project.manifestsAbove(manifest.folder)) {
      const sources = {
        // Bun takes a catalog at the top of package.json, or under `workspaces`.
        'package.json': { ...mapAt(fields.workspaces), ...fields },
        'pnpm-workspace.yaml': this.fieldsIn(folder, 'pnpm-workspace.yaml'),
        '.yarnrc.yml': this.fieldsIn(folder, '.yarnrc.yml'),
      };
      for (const [file, source] of Object.entries(sources)) {
        const range =
          mapAt(source.catalogs, key)[name] ?? (key === 'default' ? mapAt(source.catalog)[name] : undefined);
        if (range !== undefined) return { range: String(range), path: join(folder, file) };
      }
    }
    return undefined;
  }

  private patternsOf({ folder, fields: { workspaces } }: Manifest): string[] {
    const listed = isRecord(workspaces) ? workspaces.packages : workspaces;
    const stated = this.fieldsIn(folder, 'pnpm-workspace.yaml').packages ?? listed;
    if (stated !== undefined || !this.project.disk.has(folder, 'lerna.json')) return stringsIn(stated);
    return stringsIn(this.fieldsIn(folder, 'lerna.json').packages ?? 'packages/*');
  }

  /** What a JSON or YAML file in a folder holds. Empty if there is none. */
  fieldsIn(folder: string, name: string): Record<string, unknown> {
    const { disk, unparsed } = this.project;
    if (!disk.has(folder, name)) return {};
    const file = (name.endsWith('.json') ? readJsonc : readYaml)(disk, join(folder, name));
    if ('cause' in file && !unparsed.includes(file)) unparsed.push(file);
    return fieldsOf(file);
  }

  private readonly membersByName = memo(
    (root: Manifest) => new Map(this.membersOf(root).map((member) => [member.fields.name, member])),
  );

  private readonly dependentsByName = memo((root: Manifest) => {
    const index = new Map<unknown, Manifest[]>();
    for (const member of this.membersOf(root)) {
      for (const name of declaredNames(member)) append(index, name, member);
    }
    return index;
  });

  private foldersMatching(folder: string, [step, ...rest]: string[]): string[] {
    if (step === undefined) return [folder];
    if (!/[*?{]/.test(step)) return this.foldersMatching(join(folder, step), rest);
    const matches = step === '*' || step === '**' ? (name: string) => !name.startsWith('.') : picomatch()(step);
    const children = [...this.project.disk.entriesOf(folder).values()]
      .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && matches(entry.name))
      .map(({ name }) => join(folder, name));
    if (step !== '**') return children.flatMap((child) => this.foldersMatching(child, rest));
    // Packages within a package are its fixtures and examples, and the search would cover every source folder.
    const deeper = children.flatMap((child) =>
      this.foldersMatching(child, this.project.disk.entriesOf(child).has('package.json') ? rest : [step, ...rest]),
    );
    return [...this.foldersMatching(folder, rest), ...deeper];
  }
}
