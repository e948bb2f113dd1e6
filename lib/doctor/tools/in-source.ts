// Imports that have their attribute, and a tool that rejects or undoes it.
import { formatOf } from '../../formats';
import { displayPath } from '../../project/paths';
import type { ProjectFile } from '../../project/project';
import { limitsHit, type LimitHit, SetupLimits } from '../../readers/limits';
import { isTestData } from '../../readers/purpose';
import { isLoadedByHost, type Reader } from '../../readers/readers';
import type { Reason } from '../../reason';
import { scanImports, type ScannedImport } from '../../syntax/scanner';
import { Lines } from '../../text/lines';
import type { Fix } from '../../old-tools/core/fix';
import { caseOf, effectOf } from '../../old-tools/core/limit';
import { type SourceFile, sourceFileOf } from '../../old-tools/core/source-file';
import type { Limit, Setup } from '../../old-tools/core/tool';
import { textWithAttribute } from '../candidates';
import type { FailedStage, Place } from '../scope';

export interface UnsupportedAttribute extends Place {
  reason: Reason;
  remedy: string;
  stage: FailedStage;
  /** The build passes, and its output has lost the attribute. */
  isUndone: boolean;
  /** A command is shown to run the tool on the file. */
  isCertain: boolean;
}

export const PLAIN_IMPORT: Fix = { form: 'static', from: 'default', type: 'json' };
const TYPE = /\btype['"]?\s*:\s*['"](\w+)/;
const LONGEST_CLAUSE = 100;

export const rejects = (limit: Limit<never>, fix: Fix): boolean => effectOf(limit, fix) === 'hold';

/** The limits by which a tool, as it is set up, is sure to reject `with` in any file. */
export const limitsOnEveryFile = (setup: Setup): Limit[] =>
  SetupLimits.on(PLAIN_IMPORT)
    .of(setup)
    .filter(({ limit, isSuspected }) => !isSuspected && !limit.when && rejects(limit, PLAIN_IMPORT))
    .map(({ limit }) => limit);

export function unsupportedIn(file: ProjectFile): UnsupportedAttribute[] {
  const text = textWithAttribute(file.path);
  const format = text === undefined ? undefined : formatOf(file.path, text);
  if (text === undefined || !format) return [];
  const lines = new Lines(text);
  const shebang = /^#!(.*)/.exec(text)?.[1];
  // An example in a document is not compiled.
  const blocks = format.blocksOf(text).filter(({ ifUnparsable }) => ifUnparsable !== 'patch');
  return blocks.flatMap(({ start, end, language, kind }) => {
    const script = text.slice(start, end);
    const source = sourceFileOf(file, { language, kind, shebang });
    const imports = scanImports(script).imports.filter(({ keyword, isTypeOnly }) => keyword === 'with' && !isTypeOnly);
    return (imports.length === 0 || isTestData(source) ? [] : imports).flatMap((each) => {
      const fix = fixOf(each, script, file);
      const place = { path: displayPath(file.path), line: lines.lineOf(start + each.end) };
      return limitsHit(source, fix, true)
        .filter((hit) => isUnsupported(hit, fix))
        .map((hit) => ({ ...place, ...describe(hit, fix, source) }));
    });
  });
}

/** The fix that would have written the import as it stands. */
function fixOf({ form, specifier, isGlob, start, end }: ScannedImport, script: string, file: ProjectFile): Fix {
  const clause = form === 'static' ? script.slice(end, end + LONGEST_CLAUSE) : script.slice(start, end);
  return {
    form: form === 'static' ? form : 'dynamic',
    from: 'default',
    type: TYPE.exec(clause)?.[1],
    target: specifier === undefined ? undefined : (file.resolveJson(specifier, 'import') ?? { specifier }),
    hasAttribute: true,
    isTemplate: isGlob,
  };
}

/** An unknown wrapper may give its tool another parser, or no source at all. */
function isUnsupported({ limit, reason, reader }: LimitHit, fix: Fix): boolean {
  return reason.kind === 'tool' && !reader?.run.isGuess && (limit.undoesAttribute ?? rejects(limit, fix));
}

function describe(
  { limit, detail, reason, use, reader }: LimitHit,
  fix: Fix,
  source: SourceFile,
): Omit<UnsupportedAttribute, 'path' | 'line'> {
  const isUndone = limit.undoesAttribute === true;
  const stage = reader?.run.stage;
  const hasWayOut = isUndone || reason.remedy || use?.wrapped?.advice || fix.type !== 'json';
  return {
    message: isUndone ? 'loses its attribute in the build' : 'has `with`',
    reason,
    remedy: hasWayOut ? reason.advice : wayAround(reason, source),
    stage: isUndone ? 'node' : stage === 'lint' || stage === 'test' ? stage : 'build',
    isUndone,
    isCertain: !caseOf(limit, detail).isUncertain && !use?.wrapped?.ignoresConfig && (!reader || isShownToRead(reader)),
  };
}

/** The advice of a lasting limit is for an import that has no attribute yet. */
function wayAround({ code }: Reason, source: SourceFile): string {
  const way = isLoadedByHost(source)
    ? 'read the JSON with `fs` there, since Node takes no import of it without the attribute'
    : 'remove the attribute there';
  return `${way} (\`--explain ${code}\` says more)`;
}

/** A test runner and a config's loader need no command. With unknown entries, one reads its own package's source. */
function isShownToRead(reader: Reader): boolean {
  const { command, stage } = reader.run;
  if (reader.evidence() === 'proven') return command !== undefined || stage !== 'build';
  return reader.evidence() === 'assumed' && command !== undefined && (stage === 'lint' || reader.relation === 'own');
}
