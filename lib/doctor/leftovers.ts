// Old imports in the places that no run rewrites.
import { uniqueBy } from '../collections';
import { isInTestData, isTestOrTestData } from '../project/conventions';
import { readText } from '../project/read';
import { displayPath, isModule } from '../project/paths';
import { parse } from '../syntax/parse';
import { rangeOf, walk } from '../syntax/tree';
import { Lines } from '../text/lines';
import type { Range } from '../text/scan';
import { byPlace, type Leftover } from './diagnosis';
import { errorsIn } from './loaded';
import { leftoversInOutput } from './output';
import type { Scope } from './scope';

/** `assert { type: '` and `assert: { type: '`, with the quotes escaped as often as they are nested. */
const CLAUSE = /\bassert[\\'"]*[ \t]*(:\s*)?\{\{?\s*[\\'"]*type[\\'"]*\s*:\s*[\\'"`$<{&]/g;
const NEARBY = 300;

/** Records of the past, and files that tools write. A patch holds the line that it removes. */
const NOT_CODE =
  /\.(?:patch|diff|map|log|lock|orig|rej)$|(?:^|\/)(?:changelog|(?:change(?:log|s)|history|news|releases?)\.(?:mdx?|txt|rst))$|(?:^|\/)\.(?:yarn|changeset)\//i;

const KINDS: [RegExp, Leftover['kind']][] = [
  [/(?:^|\/)package\.json$/, 'package script'],
  [/\.(?:mdx?|markdown|rst|adoc|txt|html?|vue|svelte|astro)$/i, 'document'],
  [/(?:^|\/)\.(?:github|circleci|gitlab-ci)\b.*\.ya?ml$|(?:^|\/)action\.ya?ml$/, 'workflow'],
  [/\.(?:sh|bash|zsh|ps1|cmd|bat|mk)$|(?:^|\/)(?:Makefile|Dockerfile[^/]*|justfile|\.husky\/[^/]*)$/, 'shell script'],
];

/** Those that fail come first. `skipped` are the modules that the source imports, and that a run skips. */
export function findLeftovers(scope: Scope, skipped: string[]): Leftover[] {
  const remedy = 'the source imports that, but git ignores it or a submodule holds it. Fix it where it comes from';
  const skippedFile = { kind: 'skipped file', fails: true, remedy } as const;
  const inSkipped = skipped
    .flatMap((path) => errorsIn(scope, { path }))
    .map(({ path, line, problem }) => ({ path: displayPath(path), line, message: problem, ...skippedFile }));
  const inOutput = scope.packages.flatMap((owner) => leftoversInOutput(scope, owner));
  const inText = scope.files.flatMap((file) => leftoversInText(scope, file));
  const all = uniqueBy([...inOutput, ...inSkipped, ...inText], ({ path, line }) => `${path}:${line}`);
  return all.sort((a, b) => Number(b.fails) - Number(a.fails) || byPlace(a, b));
}

/** The modules that the source imports, and that git ignores or a submodule holds. */
export function skippedImportsOf({ project, scripts, isSkipped }: Scope): string[] {
  const sources = scripts.filter((path) => !isInTestData(project, path));
  const reached = project.graph.reachOf(sources, 'bundler').files();
  return reached.filter((path) => isModule(path) && isSkipped(path) && !isInTestData(project, path));
}

/** The `assert` clauses that are only text to the transforms. */
function leftoversInText({ project, reports }: Scope, file: string): Leftover[] {
  const text = readText(file) ?? '';
  const clauses = [...text.matchAll(CLAUSE)].filter(({ index, 1: colon }) => !colon || isOnlyOption(text, index));
  const path = displayPath(file);
  if (clauses.length === 0 || NOT_CODE.test(path) || text.includes('\0')) return [];

  const isScript = isModule(file) || /^#!.*node/.test(text);
  const otherKind = isScript ? 'string' : /^#!.*sh\b/.test(text) ? 'shell script' : 'template';
  const kind = KINDS.find(([pattern]) => pattern.test(path))?.[1] ?? otherKind;
  const reported = reports.find((each) => each.path === path)?.findings ?? [];
  const lines = new Lines(text);
  const strings = kind === 'string' ? stringRangesIn(text) : undefined;
  const left = clauses.filter(({ index }) => {
    if (strings) return strings.some(({ start, end }) => start <= index && index < end);
    const isReported = reported.some(({ line }) => line === lines.lineOf(index));
    return !isReported && (kind === 'document' || !isInComment(text, index));
  });
  // A command runs wherever it lies, whereas a test's strings and templates are its data.
  const isData = kind === 'string' || kind === 'template' ? isTestOrTestData : isInTestData;
  const fails = kind !== 'document' && !isData(project, file);
  const remedy = fails ? 'change `assert` to `with` there by hand' : undefined;
  const message = `\`assert\` in a ${kind}`;
  return left.map(({ index }) => ({ path, line: lines.lineOf(index), message, kind, fails, remedy }));
}

/** Whether `assert:` stands in an `import()`, and has no `with` beside it, which would serve old hosts on purpose. */
function isOnlyOption(text: string, offset: number): boolean {
  const before = text.slice(Math.max(offset - NEARBY, 0), offset).split(/\bimport\s*\(/);
  const [after = ''] = text.slice(offset, offset + NEARBY).split(')');
  return before.length > 1 && !/\bwith['"\\]*\s*:\s*\{/.test(before.at(-1) + after);
}

const isInComment = (text: string, offset: number): boolean =>
  /(?:^|\n)[ \t]*(?:#|\/\/|\/?\*|<!--).*$/.test(text.slice(Math.max(offset - NEARBY, 0), offset));

/** Where a script has strings and templates. Nothing if it does not parse, as a template of a script may not. */
function stringRangesIn(script: string): Range[] | undefined {
  const strings: Range[] = [];
  try {
    walk(parse(script, 'ts').ast, (node) => {
      if (node.type === 'StringLiteral' || node.type === 'TemplateElement') strings.push(rangeOf(node));
    });
    return strings;
  } catch {
    return undefined;
  }
}
