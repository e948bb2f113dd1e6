import { join } from 'node:path';
import { semver } from '../libraries';
import { memo, once } from '../memo';
import type { Disk } from '../project/disk';
import { entryOf, isRecord, type Manifest, scriptsOf } from '../project/manifest';
import { isInstalled } from '../project/paths';

export interface Tool {
  /** Its name with the installed version, or else the declared range. */
  label: string;
  /** Both are false for a version that is not known, such as `latest` with nothing installed. */
  isAtLeast(version: string): boolean;
  isBelow(version: string): boolean;
}

/** The tools of one package, and of the workspace around it. Their configs are read as text, never run. */
export class Tools {
  constructor(
    private readonly disk: Disk,
    private readonly manifests: readonly Manifest[],
  ) {}

  /** A tool that the project declares, or that is installed for one of the `carriers` that it declares. */
  find(name: string, ...carriers: string[]): Tool | undefined {
    const range = this.rangeOf(name);
    if (range === undefined && !this.declares(...carriers)) return undefined;
    const installed = this.installedVersionOf(name);
    const label = installed ?? range;
    if (label === undefined) return undefined;
    const version = once(() => lowestOf(label));
    const compare = (other: string): number => (version() ? semver().compare(version() as string, other) : Number.NaN);
    return {
      label: `${name} ${label}`,
      isAtLeast: (other) => compare(other) >= 0,
      isBelow: (other) => compare(other) < 0,
    };
  }

  declares(...names: string[]): boolean {
    return names.some((name) => this.rangeOf(name) !== undefined);
  }

  declaresLike(pattern: RegExp): boolean {
    const names = this.manifests.flatMap(({ fields }) =>
      [fields.dependencies, fields.devDependencies].filter(isRecord).flatMap(Object.keys),
    );
    return this.declares(...names.filter((name) => pattern.test(name)));
  }

  private installedVersionOf(name: string): string | undefined {
    const [nearest] = this.manifests;
    const folder = nearest && this.disk.packageFolder(name, nearest.folder);
    const manifest = folder === undefined ? undefined : this.disk.jsonOf(join(folder, 'package.json'));
    return isRecord(manifest) && typeof manifest.version === 'string' ? manifest.version : undefined;
  }

  /** The nearest `engines.node`, if it admits a version in `range`. */
  enginesAdmitting(range: string): string | undefined {
    const engines = this.manifests.map((manifest) => entryOf(manifest, 'engines', 'node')).find(Boolean);
    return engines !== undefined && semver().validRange(engines) && semver().intersects(engines, range)
      ? engines
      : undefined;
  }

  scripts(): string[] {
    return this.manifests.filter(({ path }) => !isInstalled(path)).flatMap(scriptsOf);
  }

  /** The text of the config files whose names match, and of the package.json field that can stand in for them. */
  configText(names: RegExp, field = ''): string {
    return this.manifests
      .flatMap(({ folder, fields }) => [
        JSON.stringify(fields[field]) ?? '',
        ...[...this.disk.entriesOf(folder).keys()]
          .filter((name) => names.test(name))
          .map((name) => this.disk.textOf(join(folder, name))),
      ])
      .join('\n');
  }

  private readonly rangeOf = memo((name: string) =>
    this.manifests
      .flatMap((manifest) => [
        entryOf(manifest, 'dependencies', name),
        isInstalled(manifest.path) ? undefined : entryOf(manifest, 'devDependencies', name),
      ])
      .find((range) => range !== undefined),
  );
}

/** The lowest version that a range admits. An open range installs the newest, which cannot be known here. */
function lowestOf(range: string): string | undefined {
  const { validRange, minVersion, satisfies } = semver();
  const lowest = validRange(range) && !satisfies('9999.0.0', range) ? minVersion(range) : null;
  return lowest ? `${lowest.major}.${lowest.minor}.${lowest.patch}` : undefined;
}
