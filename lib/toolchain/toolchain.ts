import { once } from '../memo';
import type { ConfigProblem } from '../project/manifest';
import type { Package } from '../project/package';
import type { ProjectFile } from '../project/project';
import type { Change } from './change';
import type { Compiler } from './compiler';
import { outermostOf, routeOf } from './inventory';
import { covers, type Limit } from './limit';
import { LIMITS } from './limits';
import { type Reader, readersOf } from './readers';
import { type Script, Subject } from './subject';
import { TOOLS } from './tools';
import { type Fit, isWithin } from './versions';

/** A limit that a script has met. */
export interface Objection {
  limit: Limit;
  reader: Reader | undefined;
  /** As a clause: "webpack 4.47.0 cannot parse import attributes". */
  cause: string;
  remedy: string;
  /** It holds back only code that works: it is a checker's, or a guess. */
  isMild: boolean;
}

export interface Assessment {
  worksToday: boolean;
  /** What makes the fix unsafe. */
  obstacles: Objection[];
  /** What is worth saying once it is applied. */
  advice: Objection[];
}

/** The tools that read one script, and what they make of a fix. */
export class Toolchain {
  private readonly subject: () => Subject;
  private readonly assessments = new Map<string, Assessment>();

  constructor(
    private readonly file: ProjectFile,
    private readonly script: Script,
  ) {
    this.subject = once(() => new Subject(file, script));
  }

  declares(...names: string[]): boolean {
    return this.subject().inventory.declares(...names);
  }

  /** The malformed package.json or tsconfig that the script's facts depend on. */
  problem(): ConfigProblem | undefined {
    const { file, script } = this;
    return file.manifests()[0]?.problem ?? (script.language === 'js' ? undefined : file.ownership().problem);
  }

  /** The tsconfigs that compile or check the script. */
  compilers(): Compiler[] {
    return this.subject().compilers();
  }

  /** The tsconfig whose output is what runs. */
  emitter(): Compiler | undefined {
    return this.subject().emitter();
  }

  /** An example in a document is read by people alone. */
  readonly readers: () => Reader[] = once(() =>
    /\.(?:md|markdown)$/i.test(this.file.path) ? [] : readersOf(this.subject()),
  );

  /** `failsOnNode` is what would be so if Node or a browser loaded the script as it stands. */
  assess(change: Change, failsOnNode: boolean): Assessment {
    const key = JSON.stringify([change, failsOnNode]);
    const known = this.assessments.get(key);
    if (known) return known;
    const objections = this.objectionsTo(change);
    const isUndecided = change.from !== 'prefix' && objections.some(({ limit }) => limit.isUndecided);
    const worksToday = !failsOnNode || isUndecided || this.serves(change);
    const obstacles = objections.filter(({ limit, isMild }) => covers(limit.blocks, change) && (worksToday || !isMild));
    const assessment = { worksToday, obstacles, advice: objections.filter((each) => !obstacles.includes(each)) };
    this.assessments.set(key, assessment);
    return assessment;
  }

  objectionsTo(change: Change): Objection[] {
    const [subject, readers] = [this.subject(), this.readers()];
    return LIMITS.flatMap((limit) => {
      if (!covers(limit.blocks, change) && !covers(limit.advises, change)) return [];
      const { tool, inBundle } = limit;
      const candidates = readers.filter(
        ({ name, bundles }) => (name === tool || tool === '*') && (bundles || !inBundle),
      );
      for (const reader of tool === undefined ? [undefined] : candidates) {
        const fit = reader ? fitOf(reader.package, limit) : true;
        const detail = fit && (limit.when ? limit.when({ subject, change, reader, readers }) : true);
        if (detail) return objectionOf(limit, reader, detail, fit === 'maybe');
      }
      return [];
    });
  }

  /** Whether something other than Node loads the JSON. Nothing makes `assert` or a prefix standard. */
  private serves({ from, hasAttribute }: Change): boolean {
    const subject = this.subject();
    if (from === 'assert' || from === 'prefix') return false;
    if (from !== 'require' && !hasAttribute && subject.compilers().some((compiler) => compiler.demandsAttributes))
      return false;
    if (hasAttribute && from === 'keys')
      return this.readers().some(({ name, serves }) => serves && TOOLS.get(name)?.offersKeys);
    // Nothing but a tool can load MDX, a config in TypeScript, or declarations.
    const needsTool = subject.extension === '.mdx' || (subject.isTypeScript && /^[^/]*\.config\./.test(subject.route));
    return (
      needsTool ||
      (subject.isDeclaration && subject.compilers().length > 0) ||
      this.readers().some(({ serves }) => serves)
    );
  }
}

function fitOf(tool: Package, { versions, unless }: Limit): Fit {
  const fit = versions === undefined || isWithin(tool, versions);
  if (!fit || !unless) return fit;
  const cure = unless.route.reduce<Package | undefined>((above, name) => above?.dependency(name), tool);
  if (!cure) return tool.origin === 'declared' ? 'maybe' : fit;
  return !isWithin(cure, unless.versions) && fit;
}

function objectionOf(limit: Limit, reader: Reader | undefined, detail: string | true, isInDoubt: boolean): Objection {
  const problem = limit.problem.replace('…', () => String(detail));
  const front = reader && outermostOf(reader).name;
  // A checker takes the project's own parser, whereas a wrapper brings its tools along.
  const isPinned =
    reader?.carriers.length && TOOLS.get(front ?? '')?.role !== 'checker' && limit.remedy.startsWith('upgrade');
  return {
    limit,
    reader,
    cause: reader
      ? `${routeOf(reader)}${isInDoubt ? ', which is not installed or locked, may be one that' : ''} ${problem}`
      : problem,
    remedy: `${isInDoubt ? 'install it, or ' : ''}${limit.remedy}${isPinned ? `, which may take a newer ${front}` : ''}`,
    isMild: Boolean(limit.isMild || isInDoubt || reader?.isGuess || reader?.role === 'checker'),
  };
}
