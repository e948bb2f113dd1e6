// What a specifier means to the jobs that load its file.
import type { Context } from '../../lib/engine/transform';
import { isTypeChecked } from '../../lib/engine/type-checking';
import { hasRole, usesFor } from '../../lib/jobs/job';
import type { Target } from '../../lib/project/targets';
import type { Reason } from '../../lib/reason';
import type { ModuleReference } from '../../lib/syntax/references';
import type { Job } from '../../lib/tools/core/tool';
import { eslint, mayForbidExtension } from '../../lib/tools/eslint';
import { REASONS } from './reasons';

/** Node's conditions are on its command line. A bundler or a test runner may be set up with any. */
export function isJsonForEveryJob({ jobs }: Context, { scriptUnder = [] }: Target): boolean {
  const conditions = scriptUnder.filter((condition) => !condition.startsWith('types') && condition !== 'require');
  const mayUseOne = (job: Job): boolean =>
    job.role() === 'bundler' ||
    job.role() === 'tester' ||
    conditions.some(
      (each) =>
        each === job.tool.name ||
        job.args.all('C', 'conditions').includes(each) ||
        job.command?.env.NODE_OPTIONS?.includes(each),
    );
  return conditions.length === 0 || !jobs.some(mayUseOne);
}

/** The full specifier, unless a lint rule may forbid the extension that this adds. */
export function specifierToWrite(
  context: Context,
  reference: ModuleReference,
  { path, specifier: full = reference.specifier.text }: Target,
): { specifier: string; reason?: Reason } {
  const { jobs } = context;
  const written = reference.specifier.text;
  const addsExtension = path !== undefined && full !== written && !written.endsWith('.json') && !written.includes('!');
  if (!addsExtension || !jobs.some((job) => job.tool === eslint && mayForbidExtension(jobs.file, job)))
    return { specifier: full };

  const isBundlersAlone = !jobs.isLoadedNatively() && jobs.some((job) => jobs.handlesJson(job));
  const worksOnNode = reference.form === 'require' && !reference.isBare;
  // A running program outranks a green linter.
  if (!isBundlersAlone && !worksOnNode) return { specifier: full };

  const needsExtension = (job: Job): boolean =>
    hasRole(job, 'bundler', 'tester', 'runner') &&
    !usesFor(job, jobs.file).some(({ tool }) => tool.addsJsonExtension?.(jobs.file, path));
  const isFoundWithout = isBundlersAlone && !jobs.some(needsExtension) && !isTypeChecked(context);
  return isFoundWithout ? { specifier: written } : { specifier: full, reason: REASONS.lintExtension };
}
