import { basename, dirname, join, resolve } from 'node:path';
import { displayPath } from '../../lib/project/paths';
import { memo } from '../../lib/memo';
import { Lines } from '../../lib/text/lines';
import { surveyTools, type ToolProblem, type ToolReport } from '../../lib/toolchain/survey';
import type { Run } from '../run';
import { peekAt } from './disk';
import { importsIn } from './loading/imports';
import type { Place } from './place';

export interface Problem extends Pick<ToolProblem, 'cause' | 'remedy'> {
  /** How many findings lie in the files that it covers. */
  findings: number;
  /** The imports with `with` that it rejects or undoes today. With none, it is only in the way of a migration. */
  places: Place[];
}

export interface Tool extends Omit<ToolReport, 'problems'> {
  problems: Problem[];
}

interface AttributeUse {
  line: number;
  form: 'static' | 'dynamic';
  /** It names a package, which a library's build leaves as an import. */
  isExternal: boolean;
}

/** The end of a specifier and the start of a `with` clause. Its group is there in an `import()`. */
const CLAUSE = /['"`](?:\s*with\s*\{|(\s*,\s*\{)\s*['"]?with['"]?\s*:)/g;

export function examineTools({ project, source, report }: Run): Tool[] {
  const usesIn = memo(attributeUsesIn);
  const counts = new Map(report.files().map(({ path, findings }) => [resolve(path), findings.length]));
  // Files of one kind in one folder have the same tools, so one stands for those that have nothing at stake.
  const byKind = new Map(source.files.map((path) => [kindOf(path), path]));
  const atStake = source.files.filter((path) => counts.has(path) || usesIn(path).length > 0);
  const files = [...new Set([...atStake, ...byKind.values()])].map((path) => project.file(path));

  const problemOf = (problem: ToolProblem, tool: ToolReport): Problem => ({
    cause: problem.cause,
    remedy: problem.remedy,
    findings: problem.files.reduce((sum, path) => sum + (counts.get(path) ?? 0), 0),
    places: problem.files.flatMap((path) =>
      usesIn(path).flatMap((use) => {
        const message = harmTo(use, problem, tool);
        return message === undefined ? [] : { path: displayPath(path), line: use.line, message };
      }),
    ),
  });
  return surveyTools(files).map((tool) => ({ ...tool, problems: tool.problems.map((each) => problemOf(each, tool)) }));
}

/** A package that is sure to read the file, and rejects neither form, has a problem only by undoing an attribute. */
function harmTo(
  { form, isExternal }: AttributeUse,
  { rejects, isMild }: ToolProblem,
  { version }: ToolReport,
): string | undefined {
  if (rejects.includes(form)) return 'has `with`';
  const undoes = rejects.length === 0 && !isMild && version !== '';
  return undoes && form === 'static' && isExternal ? 'has `with` on an import of a package' : undefined;
}

/** Such as `src/*.test.ts`. A config is of its own kind, since its tool reads it. */
function kindOf(path: string): string {
  return path.includes('.config.') ? path : join(dirname(path), basename(path).replace(/^[^.]*/, '*'));
}

function attributeUsesIn(file: string): AttributeUse[] {
  const text = peekAt(file)?.toString() ?? '';
  const clauses = [...text.matchAll(CLAUSE)];
  if (clauses.length === 0) return [];
  const lines = new Lines(text);
  // The lexer tells code from strings and comments, but cannot read a component or all JSX.
  const lexed = /\.[cm]?[jt]sx?$/.test(file) ? importsIn(text)?.imports : undefined;
  if (!lexed) {
    return clauses.map(({ index, 1: options }) => ({
      line: lines.lineOf(index),
      form: options ? 'dynamic' : 'static',
      isExternal: false,
    }));
  }
  return lexed
    .filter(({ keyword }) => keyword === 'with')
    .map(({ end, isStatic, specifier = '.' }) => ({
      line: lines.lineOf(end),
      form: isStatic ? 'static' : 'dynamic',
      isExternal: /^@?\w/.test(specifier),
    }));
}
