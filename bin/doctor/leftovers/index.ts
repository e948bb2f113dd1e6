import { displayPath } from '../../../lib/project/paths';
import type { Progress } from '../../progress';
import type { Report } from '../../report';
import { byPlace, type Place } from '../place';
import type { Scope } from '../scope';
import { leftoversInUnchecked } from './in-unchecked';
import { leftoversIn } from './in-text';

export type LeftoverKind =
  'package script' | 'shell script' | 'workflow' | 'string' | 'template' | 'document' | 'build output' | 'skipped file';

/** An old or missing attribute in a place that no transform may touch. */
export interface Leftover extends Place {
  kind: LeftoverKind;
  /** It runs, or becomes code that runs. A document or a test's data does neither. */
  fails: boolean;
}

/** Those that fail come first. */
export function findLeftovers(scope: Scope, report: Report, progress: Progress): Leftover[] {
  const checked = new Set(scope.scripts);
  const reported = new Map(
    report.files().map(({ path, findings }) => [path, new Set(findings.map(({ line }) => line))]),
  );
  const inText = scope.files.flatMap((file, done) => {
    progress.update(done, scope.files.length);
    return leftoversIn(file, checked.has(file), () => reported.get(displayPath(file)) ?? new Set());
  });
  progress.clear();
  // A workspace's output can be reached from the package around it too.
  const inUnchecked = new Map(leftoversInUnchecked(scope).map((each) => [`${each.path}:${each.line}`, each]));
  const inTextAlone = inText.filter(({ path, line }) => !inUnchecked.has(`${path}:${line}`));
  return [...inUnchecked.values(), ...inTextAlone].sort((a, b) => Number(b.fails) - Number(a.fails) || byPlace(a, b));
}
