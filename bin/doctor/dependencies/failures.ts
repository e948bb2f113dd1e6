import { displayPath } from '../../../lib/project/paths';
import type { FileReport } from '../../report';
import { handleAll } from '../../run';
import type { LoadedFile } from '../loading/module-graph';
import { byPlace, type Place } from '../place';
import type { InstalledPackage } from './installed';
import type { Repair } from './patching';

export interface Failure {
  places: Place[];
  repair: Repair;
}

/** The others are about `require` and loader prefixes, which Node 22 did not change. */
const ABOUT_ATTRIBUTES = ['assert-to-with', 'named-json-imports', 'add-json-attribute'];

/** Has the engine check the doubtful files, as the command that the report prints will. */
export function failuresAmong(doubtful: Map<InstalledPackage, LoadedFile[]>): Failure[] {
  const paths = [...doubtful.values()].flat().map(({ path }) => path);
  if (paths.length === 0) return [];
  const { report } = handleAll({ paths, check: true, only: [], skip: [], unsafe: false, assumeEsm: false });
  const reports = new Map(report.files().map((file) => [file.path, file]));
  return [...doubtful].flatMap(([copy, files]) => failureOf(copy, files, reports) ?? []);
}

function failureOf(copy: InstalledPackage, files: LoadedFile[], reports: Map<string, FileReport>): Failure | undefined {
  const places: Place[] = [];
  const repair: Repair = { copy, transforms: [], fixable: [], manual: [] };
  const needed = new Set<string>();
  const offered = new Set<string>();
  for (const file of files) {
    const path = displayPath(file.path);
    const { findings = [], failure } = reports.get(path) ?? {};
    const causes = file.isForNode ? ABOUT_ATTRIBUTES : ['assert-to-with'];
    const errors = findings.filter(({ severity, transform }) => severity === 'error' && causes.includes(transform));
    // A file that is too large to parse still fails where the lexer says.
    const faults = failure ? file.faults : errors;
    if (faults.length === 0) continue;
    places.push(...faults.map(({ line, message }) => ({ path, line, message })));
    if (errors.some(({ fix }) => fix !== 'none')) repair.fixable.push(file.path);
    if (failure || errors.some(({ fix }) => fix === 'none')) repair.manual.push(file.path);
    repair.isUnsafe ||= errors.some(({ fix }) => fix === 'unsafe');
    for (const { transform } of errors) needed.add(transform);
    for (const { transform } of findings) offered.add(transform);
  }
  if (places.length === 0) return undefined;

  repair.transforms = [...needed];
  repair.hasOtherFindings = offered.size > needed.size;
  repair.fixable.sort();
  return { places: places.sort(byPlace), repair };
}
