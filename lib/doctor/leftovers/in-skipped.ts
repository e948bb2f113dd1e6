// The modules that the source imports, and that git ignores or a submodule holds.
import { closureOf } from '../../collections';
import { isInTestData } from '../../project/conventions';
import { isModule } from '../../project/paths';
import type { Scope } from '../scope';
import type { Leftover } from './leftover';

const REMEDY = 'the source imports that, but git ignores it or a submodule holds it. Fix it where it comes from';

export function skippedImportsOf({ project, scripts, isSkipped }: Scope): string[] {
  const importsOf = (path: string): string[] =>
    project.graph
      .moduleAt(path, 'bundler')
      .edges.map((edge) => edge.path)
      .filter((target) => isModule(target) && isSkipped(target) && !isInTestData(project, target));
  return [...closureOf(scripts.filter((path) => !isInTestData(project, path)).flatMap(importsOf), importsOf)];
}

/** They get the verdicts of any other file. */
export function leftoversInSkipped({ check }: Scope, skipped: string[]): Leftover[] {
  return check(skipped).flatMap(({ path, findings }) =>
    findings
      .filter(({ severity }) => severity === 'error')
      .map(({ line, problem: message }) => ({
        path,
        line,
        message,
        kind: 'skipped file',
        fails: true,
        remedy: REMEDY,
      })),
  );
}
