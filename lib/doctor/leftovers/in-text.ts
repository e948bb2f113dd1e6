import { basename } from 'node:path';
import { babelParser } from '../../libraries';
import { isInTestData, isTestOrTestData } from '../../project/conventions';
import { peekAt } from '../../project/disk';
import { displayPath } from '../../project/paths';
import type { ProjectFile } from '../../project/project';
import type { Range } from '../../text/scan';
import { type AssertClause, clausesIn, leadUpTo } from './clauses';
import type { Leftover, LeftoverKind } from './leftover';

const LARGEST_FILE = 2 * 1024 * 1024;

/** Records of the past, and files that tools write. A patch holds the line that it removes. */
const NOT_CODE =
  /\.(?:patch|diff|map|log|lock|orig|rej)$|(?:^|\/)(?:changelog|(?:change(?:log|s)|history|news|releases?)\.(?:mdx?|txt|rst))$|(?:^|\/)\.(?:yarn|changeset)\//i;

const KINDS: [RegExp, LeftoverKind][] = [
  [/(?:^|\/)package\.json$/, 'package script'],
  [/\.(?:md|markdown|rst|adoc|txt)$/i, 'document'],
  [/(?:^|\/)\.(?:github|circleci|gitlab-ci)\b.*\.ya?ml$|(?:^|\/)action\.ya?ml$/, 'workflow'],
  [/\.(?:sh|bash|zsh|ps1|cmd|bat|mk)$|(?:^|\/)(?:Makefile|Dockerfile[^/]*|justfile|\.husky\/[^/]*)$/, 'shell script'],
];

/**
 * The `assert` clauses in a file that are text to the transforms. `isChecked` says that a run checks the file, and
 * `reported` gives the lines where it had a finding.
 */
export function leftoversIn(
  { project, path: file }: ProjectFile,
  isChecked: boolean,
  reported: () => ReadonlySet<number>,
): Leftover[] {
  const bytes = peekAt(file, LARGEST_FILE);
  if (!bytes?.includes('assert')) return [];
  const path = displayPath(file);
  if (NOT_CODE.test(path) || bytes.includes(0)) return [];
  const text = bytes.toString();
  const clauses = clausesIn(text);
  if (clauses.length === 0) return [];

  const kind = KINDS.find(([pattern]) => pattern.test(path))?.[1] ?? kindByContent(file, text, isChecked);
  const strings = kind === 'string' ? stringsIn(text) : undefined;
  const isLeft = ({ offset, line }: AssertClause): boolean => {
    if (strings) return holds(strings, offset);
    const isComment = kind !== 'document' && /^\s*(?:#|\/\/|\/?\*|<!--)/.test(leadUpTo(text, offset));
    return !isComment && !reported().has(line);
  };
  // A command runs wherever it lies, whereas a test's strings and templates are its data.
  const isData = kind === 'string' || kind === 'template' ? isTestOrTestData : isInTestData;
  const fails = kind !== 'document' && !isData(project, file);
  const remedy = fails ? 'change `assert` to `with` there by hand' : undefined;
  const lines = new Set(clauses.filter(isLeft).map(({ line }) => line));
  return [...lines].map((line) => ({ path, line, kind, fails, message: `\`assert\` in a ${kind}`, remedy }));
}

const holds = (ranges: Range[], offset: number): boolean =>
  ranges.some(({ start, end }) => start <= offset && offset < end);

export function clausesInStringsOf(script: string): AssertClause[] {
  const clauses = clausesIn(script);
  const strings = (clauses.length > 0 && stringsIn(script)) || [];
  return clauses.filter(({ offset }) => holds(strings, offset));
}

function kindByContent(file: string, text: string, isChecked: boolean): LeftoverKind {
  if (isChecked) return /\.[cm]?[jt]sx?$/.test(basename(file)) ? 'string' : 'document';
  return /^#!.*sh\b/.test(text) ? 'shell script' : 'template';
}

/** A script's strings and templates. Nothing if it does not parse, as a template with a script's extension may not. */
function stringsIn(text: string): Range[] | undefined {
  for (const dialect of [['typescript'], ['typescript', 'jsx'], ['flow', 'jsx']] as const) {
    try {
      const { tokens } = babelParser().parse(text, {
        sourceType: 'unambiguous',
        errorRecovery: true,
        tokens: true,
        plugins: [...dialect, 'deprecatedImportAssert', 'decorators'],
      });
      return (tokens as (Range & { type: { label?: string } })[]).filter(({ type }) =>
        /^(?:string|template)$/.test(type.label ?? ''),
      );
    } catch {
      // The next dialect may read it.
    }
  }
  return undefined;
}
