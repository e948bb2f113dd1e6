import { groupBy } from '../../collections';
import type { FileReport } from '../../engine/findings';
import { displayPath } from '../../project/paths';
import type { LoadedFile } from '../node-reach';
import { byPlace, type FailedStage, type Fault, type Place, type Scope } from '../scope';
import type { InstalledPackage } from './installed';
import type { PackageFix } from './patching/patch';

export interface SuspectFile extends LoadedFile {
  copy: InstalledPackage;
  /** What fails if it does. Missing if it only draws a warning. */
  fails?: FailedStage;
  /** Those whose errors count. By default, all. */
  transforms?: string[];
  /** What is known to fail without the engine. */
  faults?: Fault[];
  /** Its `faults` are certain, and no transform can fix them. */
  isManual?: boolean;
  /** Says why it fails, where that is not Node's doing. */
  cause?: string;
  /** A setting of the project that cures it. Its `faults` are then certain, and it needs no patch. */
  remedy?: string;
}

export interface PackageFailure {
  places: Place[];
  fails: FailedStage[];
  remedies: string[];
  fix: PackageFix;
}

const needsEngine = ({ remedy, isManual }: SuspectFile): boolean => remedy === undefined && !isManual;

/** Has the engine check the suspect files, as the command that the report prints will. */
export function failuresAmong({ check }: Scope, suspects: SuspectFile[]): PackageFailure[] {
  const paths = suspects.filter(needsEngine).map(({ path }) => path);
  const reports = new Map(check(paths).map((file) => [file.path, file]));
  return [...groupBy(suspects, ({ copy }) => copy)].flatMap(([copy, files]) => failureOf(copy, files, reports) ?? []);
}

function failureOf(
  copy: InstalledPackage,
  files: SuspectFile[],
  reports: Map<string, FileReport>,
): PackageFailure | undefined {
  const places: Place[] = [];
  const fails = new Set<FailedStage>();
  const remedies = new Set<string>();
  const needs: PackageFix = { copy, transforms: [], fixable: [], manual: [] };
  const needed = new Set<string>();
  const offered = new Set<string>();
  for (const file of files) {
    const path = displayPath(file.path);
    const { findings = [], failure } = (needsEngine(file) && reports.get(path)) || {};
    const errors = findings.filter(
      ({ severity, transform }) => severity === 'error' && (file.transforms?.includes(transform) ?? true),
    );
    const found = errors.map(({ line, problem }) => ({ line, message: file.cause ?? problem }));
    const faults = failure || !needsEngine(file) ? (file.faults ?? []) : found;
    if (faults.length === 0) continue;
    places.push(...faults.map((fault) => ({ path, ...fault })));
    if (file.fails) fails.add(errors.length > 0 && errors.every(({ stopsBuild }) => stopsBuild) ? 'build' : file.fails);
    if (file.remedy !== undefined) remedies.add(file.remedy);
    if (errors.some(({ fix }) => fix !== 'none')) needs.fixable.push(file.path);
    if (failure || file.isManual || errors.some(({ fix }) => fix === 'none')) needs.manual.push(file.path);
    needs.isUnsafe ||= errors.some(({ fix }) => fix === 'unsafe');
    for (const { transform } of errors) needed.add(transform);
    for (const { transform } of findings) offered.add(transform);
  }
  if (places.length === 0) return undefined;

  needs.transforms = [...needed];
  needs.hasOtherFindings = offered.size > needed.size;
  needs.fixable = [...new Set(needs.fixable)].sort();
  needs.manual = [...new Set(needs.manual)];
  return { places: places.sort(byPlace), fails: [...fails], remedies: [...remedies], fix: needs };
}
