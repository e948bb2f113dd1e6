// The ESLint plugin: two rules over the engine, with the settings of package.json.
import { resolve } from 'node:path';
import type { ESLint, Linter, Rule, SourceCode } from 'eslint';
import { version } from '../../package.json';
import type { Finding } from '../finding';
import { formatOf } from '../formats';
import { memo, weakMemo } from '../memo';
import { KeptProject } from '../project/kept-project';
import { isManagersOwnFile } from '../project/manager';
import type { Project } from '../project/project';
import { SourceError } from '../source-error';
import { editBetween } from '../text/edits';
import { Lines } from '../text/lines';
import { UsageError } from '../usage-error';
import type { TextResult } from './blocks';
import { migrateFile } from './bundles';
import { type DetailedFinding, messageOf } from './findings';
import { mayHoldFinding } from './prefilter';
import type { Task } from './rounds';
import { Configuration, NAME } from './settings';
import { selectTransforms, type Transform } from './transform';

const RULES = {
  error: {
    name: 'no-failing-import',
    type: 'problem',
    description: 'Reports imports that fail on Node 22 or in a browser',
  },
  note: {
    name: 'prefer-standard-import',
    type: 'suggestion',
    description: 'Reports working imports that have a safe standard form',
  },
} as const;

type Severity = keyof typeof RULES;

/** `eslint .` cannot afford to look for changes to the project before each file. That gets 200 ms, and 1% of the time. */
const refreshBudget = (): number => 200 + performance.now() / 100;

/** Migrates one text, with all its fixes or only some. */
type Migrate = (choice: Pick<Task, 'errorsOnly' | 'skipsFix'>) => TextResult;

/** Migrates the texts that ESLint gives, in a project that is kept up to date. */
class Session {
  private readonly kept = new KeptProject();
  /** The files that were linted, each with the fixed texts that were offered for it. */
  private readonly offered = new Map<string, string[]>();
  private timeInRefresh = 0;

  constructor(private readonly transforms: readonly Transform[]) {}

  /** Nothing for a file that can have no finding. */
  open(path: string, text: string): Migrate | undefined {
    const format = formatOf(path, text);
    if (!format || isManagersOwnFile(path)) return undefined;
    // An editor lints a file again after any change. So does --fix, with its fix, but then the project is the same.
    const isLintedAgain = this.offered.get(path)?.includes(text) === false;
    const offered: string[] = [];
    this.offered.set(path, offered);
    if (isLintedAgain || this.timeInRefresh < refreshBudget()) {
      const start = performance.now();
      this.kept.refresh();
      this.timeInRefresh += performance.now() - start;
    }

    const file = this.kept.project.file(path);
    if (!mayHoldFinding(text, file)) return undefined;
    const configuration = this.configurationOf(file.project);
    if (configuration.ignores(path)) return undefined;
    const { unsafe = false, assumeEsm = false, ...settings } = configuration.preferencesIn(file.folder);
    const transforms = selectTransforms(this.transforms, settings);
    const isIgnored = (other: string): boolean => configuration.ignores(other);
    return (choice) => {
      const result = migrateFile(text, { format, file, transforms, unsafe, assumeEsm, isIgnored, ...choice });
      if (result.code !== text) offered.push(result.code);
      return result;
    };
  }

  private readonly configurationOf = weakMemo((project: Project) => new Configuration(project, this.transforms));
}

export function forEslint(transforms: readonly Transform[]): ESLint.Plugin {
  const session = new Session(transforms);
  const order = transforms.map(({ name }) => name);
  /** What the two rules share of one pass over a file. */
  const passOver = weakMemo(({ text }: SourceCode) => {
    const severities = new Set<Severity>();
    const lint = memo((path: string): Linted | undefined => {
      const migrate = session.open(path, text);
      return migrate && { path, order, migrate, result: migrate({ errorsOnly: !severities.has('note') }) };
    });
    return { severities, lint };
  });

  const ruleFor = (severity: Severity): Rule.RuleModule => ({
    meta: {
      type: RULES[severity].type,
      docs: { description: RULES[severity].description },
      fixable: 'code',
      schema: [],
    },
    create(context) {
      const { sourceCode, filename, physicalFilename } = context;
      const pass = passOver(sourceCode);
      pass.severities.add(severity);
      // A processor's block, such as an example in Markdown, is no file of the project.
      if (filename !== physicalFilename) return {};
      return { Program: () => reportOn(context, severity, () => pass.lint(resolve(context.cwd, filename))) };
    },
  });

  const rules = { [RULES.error.name]: ruleFor('error'), [RULES.note.name]: ruleFor('note') };
  const plugin = { meta: { name: NAME, namespace: 'import-attributes', version }, rules, configs: {} };
  const recommended: Linter.Config = {
    name: 'import-attributes/recommended',
    plugins: { 'import-attributes': plugin },
    rules: { [`import-attributes/${RULES.error.name}`]: 'error', [`import-attributes/${RULES.note.name}`]: 'warn' },
  };
  return Object.assign(plugin, { configs: { recommended } });
}

/** A file, with what the command would make of it. */
interface Linted {
  path: string;
  /** The transforms' names, in the order in which they apply. */
  order: string[];
  migrate: Migrate;
  result: TextResult;
}

function reportOn(context: Rule.RuleContext, severity: Severity, lint: () => Linted | undefined): void {
  try {
    const linted = lint();
    const own = linted?.result.findings.filter((finding) => finding.severity === severity);
    if (!linted || !own?.length) return;
    const isDisabled = disabledBy(context);
    // The comment that disables a note may be what holds its fix back. With no message, --fix would remove it as unused.
    const isHeldByComment = (note: DetailedFinding): boolean =>
      isDisabled(note) && note.reasons.some(({ code }) => code === 'lint-comment');
    const shown = own.filter((finding) => severity === 'error' || finding.applied || isHeldByComment(finding));
    // A disabled message is shown only under --no-inline-config, where nothing is disabled.
    const fixOf = memo((isOff: boolean) => fixFor(context, severity, linted, isOff ? () => false : isDisabled));
    for (const finding of shown) {
      const { line, column, endLine, endColumn, applied } = finding;
      context.report({
        loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
        message: `${messageOf(finding)}.`,
        fix: () => (applied ? fixOf(isDisabled(finding)) : null),
      });
    }
  } catch (error) {
    if (error instanceof SourceError) return;
    if (!(error instanceof UsageError)) throw error;
    if (severity === 'error') context.report({ loc: { line: 1, column: 0 }, message: error.message });
  }
}

/** From 1. */
type Place = Pick<Finding, 'line' | 'column'>;

/**
 * A rule's fixes as one edit, since they share new imports and names, and ESLint stops after ten passes. Where both
 * rules have fixes, they take turns in the command's order, which decides the names.
 */
function fixFor(
  { sourceCode: { text } }: Rule.RuleContext,
  severity: Severity,
  { path, migrate, result, order }: Linted,
  isDisabled: (place: Place) => boolean,
): Rule.Fix | null {
  const rank = ({ transform }: { transform: string }): number => order.indexOf(transform);
  const all = result.findings.filter(({ applied }) => applied).sort((a, b) => rank(a) - rank(b));
  const fixes = all.filter((finding) => finding.severity !== severity || !isDisabled(finding));
  const otherFix = fixes.find((finding) => finding.severity !== severity);
  const isFirst = fixes[0] !== otherFix;
  const endOfTurn = otherFix && fixes[fixes.indexOf(otherFix) - 1];
  const lines = new Lines(text);
  const skipsFix: Task['skipsFix'] = (finding, file) =>
    file === path &&
    (finding.severity !== severity ||
      isDisabled(lines.position(finding.start)) ||
      (endOfTurn !== undefined && rank(finding) > rank(endOfTurn)));
  const { code } = otherFix || fixes.length < all.length ? migrate({ skipsFix }) : result;
  if (code === text) return null;
  // Of two fixes that start at one place, ESLint applies only the shorter one.
  const edit = editBetween(text, code);
  const [start, end] = otherFix ? [0, isFirst ? edit.end : text.length] : [edit.start, edit.end];
  return { range: [start, end], text: text.slice(start, edit.start) + edit.text + text.slice(edit.end, end) };
}

/** Tells where `eslint-disable` comments switch a rule off. ESLint applies them only after the rules have run. */
function disabledBy({ id, sourceCode }: Rule.RuleContext): (place: Place) => boolean {
  const lines = new Set<number>();
  const switches: (Place & { isOff: boolean })[] = [];
  for (const { type, value, loc } of sourceCode.getAllComments()) {
    const [directive = ''] = value.split(/\s-{2,}\s/);
    const [kind, ...rules] = directive.match(/[^\s,'"]+/g) ?? [];
    if (!loc || (rules.length > 0 && !rules.includes(id))) continue;
    if (kind === 'eslint-disable-line' && loc.start.line === loc.end.line) lines.add(loc.start.line);
    if (kind === 'eslint-disable-next-line') lines.add(loc.end.line + 1);
    if (type === 'Block' && (kind === 'eslint-disable' || kind === 'eslint-enable'))
      switches.push({ ...loc.start, isOff: kind === 'eslint-disable' });
  }
  return ({ line, column }) =>
    lines.has(line) || (switches.findLast((each) => (each.line - line || each.column - column) < 0)?.isOff ?? false);
}
