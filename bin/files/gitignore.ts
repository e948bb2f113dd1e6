import { dirname, join, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { ignore } from '../../lib/libraries';
import { once } from '../../lib/memo';
import { isInside, isInstalled, toPosix } from '../../lib/project/paths';
import type { Project } from '../../lib/project/project';

interface Level {
  folder: string;
  rules: () => Ignore;
  /** Matches every route that some rule could, and few others. It spares nearly all tests of the real rules. */
  hint: RegExp;
}

/** The .gitignore rules in force in one folder, deepest first. */
export class Gitignore {
  private constructor(
    private readonly project: Project,
    private readonly levels: readonly Level[],
  ) {}

  /** For a folder that the user named. If it is ignored itself, the rules above it are not what the user wants. */
  static at(project: Project, folder: string): Gitignore {
    let rules = new Gitignore(project, []);
    for (const step of isInstalled(folder + sep) ? [] : foldersAbove(project, folder)) {
      if (rules.ignores(step, true)) rules = new Gitignore(project, []);
      rules = rules.enter(step);
    }
    // `dist/*` leaves the folder itself alone, so a script that no rule could name stands in for its content.
    const hidesContent = ['js', 'ts'].every((extension) => rules.ignores(join(folder, `\u2026.${extension}`), false));
    const isIgnored = rules.ignores(folder, true) || hidesContent;
    return (isIgnored ? new Gitignore(project, []) : rules).enter(folder);
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const level of this.levels) {
      const route = routeIn(level, path, isFolder);
      if (!level.hint.test(route)) continue;
      const { ignored, unignored } = level.rules().test(route);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** The rules inside a folder that these rules let through. */
  enter(folder: string): Gitignore {
    const { disk } = this.project;
    const entries = disk.entriesOf(folder);
    const inherited = entries.has('.git') ? [] : this.levels.map((level) => letThrough(level, folder));
    const text = entries.has('.gitignore') ? disk.textOf(join(folder, '.gitignore')) : undefined;
    return new Gitignore(
      this.project,
      text ? [{ folder, rules: once(() => emptyRules().add(text)), hint: hintFor(text) }, ...inherited] : inherited,
    );
  }
}

const emptyRules = (): Ignore => ignore()({ ignorecase: false, allowRelativePaths: true });

/** A route can match a rule only if it holds the rule's longest run of plain characters. */
function hintFor(text: string): RegExp {
  const rules = text.split(/\r?\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const runs = rules.map((rule) =>
    rule
      .replace(/\[.*\]/, '*')
      .split(/[^\w.-]/)
      .reduce((a, b) => (b.length > a.length ? b : a)),
  );
  return new RegExp(runs.join('|').replaceAll('.', '\\.'));
}

function routeIn(level: Level, path: string, isFolder: boolean): string {
  return toPosix(path.slice(level.folder.length + (level.folder.endsWith(sep) ? 0 : 1))) + (isFolder ? '/' : '');
}

/** A deeper file can take back a folder that this level ignores. The level must then stop ignoring its content. */
function letThrough(level: Level, folder: string): Level {
  const route = routeIn(level, folder, true);
  if (!level.hint.test(route) || !level.rules().ignores(route)) return level;
  const exception = `!/${route.replace(/[*?[\]\\]/g, '\\$&')}`;
  return { ...level, rules: once(() => emptyRules().add(level.rules()).add(exception)) };
}

/** From the repository's root down. Outside a repository, from the outermost package or the working folder. */
function foldersAbove({ disk }: Project, folder: string): string[] {
  const folders: string[] = [];
  for (let step = folder; !disk.kindOf(join(step, '.git')); step = dirname(step)) {
    if (dirname(step) === step) {
      const top = folders.findIndex((each) => disk.kindOf(join(each, 'package.json')) || isInside(process.cwd(), each));
      return top === -1 ? [] : folders.slice(top);
    }
    folders.unshift(dirname(step));
  }
  return folders;
}
