import { join } from 'node:path';
import { picomatch } from '../libraries';
import { memo } from '../memo';
import type { Disk } from './disk';
import { isRecord, type Manifest } from './manifest';
import { Outline } from './outline';

/** What the root of a workspace says of its members. */
export class Workspaces {
  constructor(
    private readonly disk: Disk,
    private readonly manifestsAbove: (folder: string) => Manifest[],
  ) {}

  readonly membersOf: (root: Manifest) => Manifest[] = memo((root: Manifest) => {
    const { workspaces } = root.fields;
    const listed = isRecord(workspaces) ? workspaces.packages : workspaces;
    const yaml = this.disk.textIn(root.folder, 'pnpm-workspace.yaml');
    const list = /^packages:.*(?:\r?\n(?:[ #-].*)?)*/m.exec(yaml)?.[0];
    const inYaml = list && [...list.matchAll(/^ *- +['"]?([^\s'"]+)/gm)].map(([, pattern = '']) => pattern);
    const patterns = inYaml || (Array.isArray(listed) ? listed.map(String) : []);
    const folders = patterns.flatMap((pattern) => this.foldersMatching(root.folder, pattern.split('/')));
    return [...new Set(folders)].flatMap((folder) =>
      this.disk.entriesOf(folder).has('package.json') ? (this.manifestsAbove(folder)[0] ?? []) : [],
    );
  });

  /** The range that `catalog:name` stands for, under pnpm, Yarn or Bun. */
  catalogRange({ folder, fields }: Manifest, catalog: string, name: string): string | undefined {
    const keys = catalog === '' || catalog === 'default' ? ['catalog', name] : ['catalogs', catalog, name];
    const inYaml = ['pnpm-workspace.yaml', '.yarnrc.yml'].map(
      (file) => this.outlineOf(this.disk.textIn(folder, file)).get(...keys)?.value,
    );
    const inManifest = [fields, fields.workspaces].map((start) =>
      keys.reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), start),
    );
    return [...inYaml, ...inManifest].find((range) => typeof range === 'string');
  }

  private readonly outlineOf = memo((text: string) => new Outline(text));

  private foldersMatching(folder: string, [step, ...rest]: string[]): string[] {
    if (step === undefined) return [folder];
    if (!/[*?{]/.test(step)) return this.foldersMatching(join(folder, step), rest);
    const matches = step === '*' || step === '**' ? (name: string) => !name.startsWith('.') : picomatch()(step);
    const children = [...this.disk.entriesOf(folder).values()]
      .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules' && matches(entry.name))
      .map(({ name }) => join(folder, name));
    if (step !== '**') return children.flatMap((child) => this.foldersMatching(child, rest));
    // Packages within a package are its fixtures and examples, and the search would cover every source folder.
    const deeper = children.flatMap((child) =>
      this.foldersMatching(child, this.disk.entriesOf(child).has('package.json') ? rest : [step, ...rest]),
    );
    return [...this.foldersMatching(folder, rest), ...deeper];
  }
}
