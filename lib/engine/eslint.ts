// The ESLint plugin: two rules over the engine, with the settings of package.json.
import { resolve } from 'node:path';
import type { ESLint, Linter, Rule, SourceCode } from 'eslint';
import { version } from '../../package.json';
import { formatOf } from '../formats';
import { memo, weakMemo } from '../memo';
import { KeptProject } from '../project/kept-project';
import { isManagersOwnFile } from '../project/manager';
import type { Project } from '../project/project';
import { SourceError } from '../source-error';
import { editBetween } from '../text/edits';
import { UsageError } from '../usage-error';
import type { TextResult } from './blocks';
import { migrateFile } from './bundles';
import { messageOf } from './findings';
import { mayHoldFinding } from './prefilter';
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

/** `eslint .` cannot afford to look at the whole project again for each file, so that gets this share of the time. */
const SHARE_OF_TIME = 0.01;
/** In milliseconds: how much of that share can be saved up. Half is kept for the files that may have a finding. */
const MOST_SAVED = 200;

/** Migrates the texts that ESLint gives, in a project that is kept up to date. */
class Session {
  private readonly kept = new KeptProject();
  /** The files that were linted, each with the fixed text that was offered for it. */
  private readonly offered = new Map<string, string | undefined>();
  private saved = MOST_SAVED;
  private savedAt = performance.now();

  constructor(private readonly transforms: readonly Transform[]) {}

  migrate(path: string, text: string, errorsOnly: boolean): TextResult | undefined {
    const format = formatOf(path, text);
    if (!format || isManagersOwnFile(path)) return undefined;
    // A file comes again in an editor, after any change, and under --fix, with its fix.
    const isLintedAgain = this.offered.has(path) && this.offered.get(path) !== text;
    this.offered.set(path, undefined);
    const isFresh = this.refreshIfSaved(isLintedAgain ? -Infinity : MOST_SAVED / 2);
    if (!mayHoldFinding(text, this.kept.project.file(path))) return undefined;
    if (!isFresh) this.refreshIfSaved(0);

    const file = this.kept.project.file(path);
    const configuration = this.configurationOf(file.project);
    if (configuration.ignores(path)) return undefined;
    const { unsafe = false, assumeEsm = false, ...settings } = configuration.preferencesIn(file.folder);
    const transforms = selectTransforms(this.transforms, settings);
    const isIgnored = (other: string): boolean => configuration.ignores(other);
    const result = migrateFile(text, { format, file, transforms, unsafe, assumeEsm, errorsOnly, isIgnored });
    if (result.code !== text) this.offered.set(path, result.code);
    return result;
  }

  private readonly configurationOf = weakMemo((project: Project) => new Configuration(project, this.transforms));

  private refreshIfSaved(least: number): boolean {
    const start = performance.now();
    this.saved = Math.min(this.saved + (start - this.savedAt) * SHARE_OF_TIME, MOST_SAVED);
    this.savedAt = start;
    if (this.saved <= least) return false;
    this.kept.refresh();
    this.saved -= performance.now() - start;
    return true;
  }
}

export function forEslint(transforms: readonly Transform[]): ESLint.Plugin {
  const session = new Session(transforms);
  /** What the two rules share of one pass over a file. */
  const passOver = weakMemo(({ text }: SourceCode) => {
    const severities = new Set<Severity>();
    return { severities, resultFor: memo((path: string) => session.migrate(path, text, !severities.has('note'))) };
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
      return { Program: () => reportOn(context, severity, () => pass.resultFor(resolve(context.cwd, filename))) };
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

function reportOn(context: Rule.RuleContext, severity: Severity, migrate: () => TextResult | undefined): void {
  try {
    const { code, findings = [] } = migrate() ?? {};
    const shown = findings.filter(
      (finding) => finding.severity === severity && (severity === 'error' || finding.applied),
    );
    // The fixes of a file share new imports and names, so each message carries them all.
    const edit = shown.length > 0 && code !== undefined ? editBetween(context.sourceCode.text, code) : undefined;
    for (const finding of shown) {
      const { line, column, endLine, endColumn, applied } = finding;
      context.report({
        loc: { start: { line, column: column - 1 }, end: { line: endLine, column: endColumn - 1 } },
        message: `${messageOf(finding)}.`,
        fix: () => (applied && edit ? { range: [edit.start, edit.end], text: edit.text } : null),
      });
    }
  } catch (error) {
    if (error instanceof SourceError) return;
    if (!(error instanceof UsageError)) throw error;
    if (severity === 'error') context.report({ loc: { line: 1, column: 0 }, message: error.message });
  }
}
