import { join } from 'node:path';
import { memo, once, weakMemo } from '../memo';
import { entryOf, type Manifest } from '../project/manifest';
import type { Package } from '../project/package';
import { declaredNames, declaredPackage, declaredRange } from '../project/packages';
import { isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { copyBelow, type Found, toolsBelow } from './carried';
import { type Command, Scripts, spellingsOf } from './scripts';
import { CARGO, type Role, TOOLS } from './tools';
import { isWithin } from './versions';

export interface Tool extends Found {
  role: Role;
  /** What brings it, outermost first. Empty for a tool that the project declares. */
  carriers: Found[];
  /** Nothing shows that it reads the source, so it holds back only code that works. */
  isGuess: boolean;
  /** The commands that run it, or its outermost carrier. */
  commands: Command[];
}

export interface ConfigFile {
  path: string;
  text: string;
}

/** "tsup 7.2.0 → esbuild 0.18.20" */
export function routeOf(tool: Tool): string {
  return [...tool.carriers, tool]
    .map((step) => `${step.name} ${step.package.version}`.replace(/ \*?$/, ''))
    .join(' → ');
}

export const outermostOf = (tool: Tool): Found => tool.carriers[0] ?? tool;

export function isConfigOf(name: string, fileName: string): boolean {
  return (
    TOOLS.get(name)?.config?.test(fileName) ??
    (fileName.includes('.config.') && spellingsOf(name).includes(fileName.split('.config.')[0] ?? ''))
  );
}

/** The tools of one package, and of the workspace around it. Their configs are read as text, never run. */
export class Inventory {
  /** Nearest first. What is installed has been through its own tools already, so it has none. */
  readonly manifests: Manifest[];

  constructor(
    private readonly project: Project,
    manifests: Manifest[],
  ) {
    this.manifests = manifests.filter(({ path }) => !isInstalled(path));
  }

  static readonly of = weakMemo((project: Project) =>
    memo((manifests: Manifest[]) => new Inventory(project, manifests)),
  );

  declares(...names: string[]): boolean {
    return names.some((name) => this.declarers().has(name));
  }

  /** A package that is declared, or else within reach. */
  find(name: string): Package | undefined {
    const manifest = this.declarers().get(name) ?? this.manifests[0];
    return manifest && this.project.packages.find(manifest, name);
  }

  private readonly scripts = once(() => new Scripts(this.project.disk, this.together()));

  commands(): Command[] {
    return this.scripts().commands;
  }

  /** Those that are certain come first. */
  readonly tools: () => Tool[] = once(() =>
    [...this.ownTools(), ...this.toolsOfConsumers()].sort((a, b) => Number(a.isGuess) - Number(b.isGuess)),
  );

  readonly configsOf: (name: string) => ConfigFile[] = memo((name: string) =>
    this.manifests.flatMap(({ folder }) =>
      this.configNamesIn(folder)
        .filter((fileName) => isConfigOf(name, fileName))
        .map((fileName) => ({ path: join(folder, fileName), text: this.project.disk.textIn(folder, fileName) })),
    ),
  );

  /** All that sets a tool up: its config files, its field in package.json, and the commands that run it. */
  readonly setupOf: (name: string) => string = memo((name: string) =>
    [
      ...this.configsOf(name).map(({ text }) => text),
      ...this.manifests.flatMap(({ fields }) => spellingsOf(name).flatMap((key) => JSON.stringify(fields[key]) ?? [])),
      ...this.commandsRunning(name).flatMap((command) => [command.text, this.scripts().buildScriptOf(command)]),
    ].join('\n'),
  );

  private readonly configNamesIn = memo((folder: string) =>
    [...this.project.disk.entriesOf(folder).values()].flatMap((entry) => (entry.isDirectory() ? [] : entry.name)),
  );

  private readonly together = once(() => {
    const [nearest] = this.manifests;
    return nearest ? this.project.packages.installedTogether(nearest) : [];
  });

  private readonly declarers = once(
    () => new Map(this.manifests.toReversed().flatMap((each) => declaredNames(each).map((name) => [name, each]))),
  );

  private readonly ownTools = once((): Tool[] => {
    const declared = [...this.declarers()].flatMap(([name, manifest]) => {
      const role = TOOLS.get(name)?.role;
      // A package with a lock file of its own is built on its own, but checkers from above still read it.
      if (role !== 'checker' && !this.together().includes(manifest)) return [];
      if (role) return this.declaredTool(name, role, manifest);
      return this.guessedThrough(name);
    });
    return this.declares('bun') ? declared : [...declared, ...this.bun()];
  });

  private declaredTool(name: string, role: Role, manifest: Manifest): Tool[] {
    const commands = this.commandsRunning(name);
    const isBuiltByScripts = this.commands().some(({ purposes }) => purposes.size > 0);
    const isInUse = commands.length > 0 || !isBuiltByScripts || role === 'compiler' || this.configsOf(name).length > 0;
    // The package calls it as a library, on other people's code.
    const isLibrary = entryOf(manifest, 'dependencies', name) !== undefined && role !== 'runner';
    const found = this.find(name);
    if (!found || (!isInUse && isLibrary && !CARGO.some(({ carrier }) => carrier === name))) return [];
    return this.withCargo({ name, package: found, role, carriers: [], isGuess: !isInUse, commands });
  }

  /** The general rule, for a package that a main script runs and that no row names. */
  private guessedThrough(name: string): Tool[] {
    const commands = this.commandsRunning(name);
    const purposes = new Set(commands.flatMap((command) => [...command.purposes]));
    const wrapper = purposes.size > 0 ? this.find(name) : undefined;
    return (wrapper ? toolsBelow(wrapper, purposes) : []).flatMap((found) => {
      const role = TOOLS.get(found.name)?.role as Role;
      const isJudge = role === 'checker' || role === 'compiler';
      // Wrappers of these take the project's own copy, where it has one.
      if (isJudge && this.declares(found.name)) return [];
      const carriers = [{ name, package: wrapper as Package }];
      return this.withCargo({ ...found, role, carriers, isGuess: true, commands });
    });
  }

  private withCargo(carrier: Tool): Tool[] {
    const rows = CARGO.filter(
      (row) => row.carrier === carrier.name && (row.versions === undefined || isWithin(carrier.package, row.versions)),
    );
    const cargo = rows
      .filter((row) => rows.find(({ tool }) => tool === row.tool) === row)
      .flatMap(({ tool: name, range = '*', role }) => {
        const isPeer = carrier.package.origin === 'declared' && range === '*';
        const found =
          copyBelow(carrier.package, name) ??
          (isPeer || carrier.package.origin !== 'declared' ? this.find(name) : undefined) ??
          declaredPackage(name, range);
        return this.withCargo({
          ...carrier,
          name,
          package: found,
          role: carrier.role === 'bundler' ? (role ?? 'bundler') : carrier.role,
          carriers: [...carrier.carriers, carrier],
          // A test runner reads only what the tests import.
          isGuess: carrier.isGuess || carrier.role === 'tester',
        });
      });
    return [carrier, ...cargo];
  }

  /** Bun is seldom declared. As a package manager it only runs other scripts, and serves nothing. */
  private bun(): Tool[] {
    const commands = this.commands().filter(({ text }) =>
      /\bbun\s(?:\s*(?:test|build)\b|.*\.[cm]?[jt]sx?\b)/.test(text),
    );
    if (commands.length === 0 && !this.declares('@types/bun', 'bun-types')) return [];
    const role = commands.some(({ text }) => /\bbun\s+build\s/.test(text)) ? 'bundler' : 'runner';
    return [{ name: 'bun', package: declaredPackage('bun', '*'), role, carriers: [], isGuess: false, commands }];
  }

  /** A member of a workspace that has no build of its own is built by the members that depend on it. */
  private toolsOfConsumers(): Tool[] {
    const [own, ...above] = this.together();
    if (typeof own?.fields.name !== 'string' || entryOf(own, 'scripts', 'build') !== undefined) return [];
    const members = above.flatMap(this.project.workspaces.membersOf);
    const consumers = new Set([own]);
    for (const { fields } of consumers) {
      for (const member of members) if (declaredRange(member, String(fields.name)) !== undefined) consumers.add(member);
    }
    return [...consumers]
      .slice(1)
      .flatMap(({ folder }) => Inventory.of(this.project)(this.project.manifestsAbove(folder)).ownTools())
      .filter((tool) => [...tool.carriers, tool].every(({ name }) => TOOLS.get(name)?.role !== 'tester'))
      .filter(({ role }) => role === 'bundler' || role === 'transpiler')
      .map((tool) => ({ ...tool, isGuess: true, commands: [] }));
  }

  private readonly commandsRunning = memo((name: string): Command[] => {
    const named = this.scripts().running(spellingsOf(name), TOOLS.has(name) ? name : undefined);
    if (named.length > 0 || !this.hasUnclaimedProgram()) return named;
    return this.scripts().running(this.find(name)?.commands ?? []);
  });

  /** Whether a main script runs a program that no package is named for, so that their `bin` fields have to be read. */
  private readonly hasUnclaimedProgram = once(() => {
    const claimed = new Set([...this.declarers().keys()].flatMap(spellingsOf));
    const programs = this.scripts().mainPrograms();
    return programs.some((program) => !claimed.has(program));
  });
}
