import type { Package } from '../project/package';
import type { ProjectFile } from '../project/project';
import type { Change } from './change';
import { routeOf } from './inventory';
import { covers } from './limit';
import type { Reader } from './readers';
import { type Objection, Toolchain } from './toolchain';

export interface ToolProblem {
  cause: string;
  remedy: string;
  /** The files that it covers, absolute. */
  files: string[];
  /** The forms of `with` that the tool rejects. Empty where it only may undo one, as on an external import. */
  rejects: Change['form'][];
  /** It is a checker's, or the tool is only guessed to read the files. */
  isMild: boolean;
}

export interface ToolReport {
  name: string;
  version: string;
  origin: Package['origin'];
  /** As in "tsup 7.2.0 → esbuild 0.18.20". */
  route: string;
  /** It rejects neither form. */
  takesAttributes: boolean;
  problems: ToolProblem[];
}

const FORMS = ['static', 'dynamic'] as const;

/** Each tool that reads one of the files, and what it has against a plain import of JSON with its attribute. */
export function surveyTools(files: readonly ProjectFile[]): ToolReport[] {
  const reports = new Map<string, ToolReport>();
  const reportOf = (name: string, route: string, found?: Package): ToolReport => {
    const [version, origin] = [found?.version ?? '', found?.origin ?? 'declared'];
    const report = reports.get(route) ?? { name, version, origin, route, takesAttributes: true, problems: [] };
    reports.set(route, report);
    return report;
  };
  const reportOn = (reader: Reader): ToolReport => reportOf(reader.name, routeOf(reader), reader.package);

  for (const file of files) {
    const language = /\.d\.[cm]?ts$/.test(file.path) ? 'dts' : /\.[cm]?tsx?$/.test(file.path) ? 'ts' : 'js';
    const toolchain = new Toolchain(file, { language, hasShebang: false });
    toolchain.readers().forEach(reportOn);
    for (const form of FORMS) {
      const change: Change = { form, from: 'default', type: 'json' };
      for (const objection of toolchain.objectionsTo(change)) {
        const { limit, reader } = objection;
        const rejects = covers(limit.blocks, change) && !limit.isMild && !limit.isUndecided;
        // What no tool is behind, such as advice on formatting, is only about a rewrite.
        if (!reader && (!limit.source || !covers(limit.blocks, change))) continue;
        const report = reader ? reportOn(reader) : reportOf(limit.source ?? '', limit.source ?? '');
        record(report, objection, file.path, rejects ? form : undefined);
      }
    }
  }
  return [...reports.values()];
}

function record(report: ToolReport, { cause, remedy, isMild }: Objection, path: string, form?: Change['form']): void {
  let problem = report.problems.find((each) => each.cause === cause);
  if (!problem) report.problems.push((problem = { cause, remedy, files: [], rejects: [], isMild }));
  if (problem.files.at(-1) !== path) problem.files.push(path);
  if (form === undefined || problem.rejects.includes(form)) return;
  problem.rejects.push(form);
  report.takesAttributes = false;
}
