// The way from CommonJS to ES modules. This tool converts only the `require`s of JSON.
import { dirname, join, resolve } from 'node:path';
import { otherCommonJsIn } from '../analysis/commonjs';
import { AnalysedModule } from '../analysis/module';
import { groupBy } from '../collections';
import { formatOf } from '../formats';
import { isInTestData } from '../project/conventions';
import type { Manifest } from '../project/manifest';
import { displayPath, isBelow, isInstalled, relativePath } from '../project/paths';
import type { Project } from '../project/project';
import { textOf } from '../project/read';
import type { Suggestion } from '../report/steps';
import { filesOf, type Report } from '../report/report';
import { Lines } from '../text/lines';
import { agreeing, someOf } from '../text/wording';
import { toolOfPackage } from '../tools/table';
import type { Flags } from './options';
import { runCommandFor } from './own-command';
import type { Source } from './sources';

/** The files whose module kind `--assume-esm` decides. */
const UNMARKED = /\.[jt]sx?$/;

// cjstoesm crashes on TypeScript 7, which its peer range admits. The version is exact, and seldom a project's own,
// because npx leaves out a package that the project has, and cjstoesm then gets the newest.
const CONVERTER = ['--package', 'typescript@5.4.4', '--package', 'cjstoesm@3', 'cjstoesm'];
const LONGEST_GLOB = 100;

/** The files that were rewritten, or would be, as ES modules on the user's word. */
function assumedEsm(report: Report): string[] {
  const changed = report.files().flatMap(({ path, changed }) => (changed && UNMARKED.test(path) ? path : []));
  return changed.filter((path) => report.preferencesFor(resolve(path)).assumeEsm);
}

/** Each place in those files that still needs CommonJS. */
export function commonJsLeftIn(source: Source, report: Report): Report['commonJsLeft'] {
  return assumedEsm(report).flatMap((path) => {
    const bytes = source.read(resolve(path));
    const text = Buffer.isBuffer(bytes) ? textOf(bytes) : '';
    const [script] = formatOf(path)?.blocksOf(text) ?? [];
    // A check still reads the old text, where the `require`s of JSON are findings of their own.
    const isJson = (specifier: string): boolean => report.mode !== 'write' && specifier.endsWith('.json');
    const uses = script ? otherCommonJsIn(new AnalysedModule(text, script), isJson) : [];
    const lines = new Lines(text);
    return uses.map(({ node, name }) => ({ path, name, ...lines.position(node.start ?? 0) }));
  });
}

function howToMark(paths: string[]): string {
  const them = agreeing(paths.length, 'it', 'them');
  return paths.some((path) => /\.tsx?$/.test(path))
    ? 'set "type": "module" in package.json, and "module": "nodenext" in tsconfig.json'
    : `rename ${them} to .mjs, or set "type": "module" in package.json once no other file is CommonJS`;
}

/** For the files that `--assume-esm` rewrote, and that their package does not yet make ES modules. */
export function markAsEsm(project: Project, report: Report): Suggestion[] {
  const isMarked = (path: string): boolean => project.manifestOf(dirname(resolve(path))).fields.type === 'module';
  const paths = report.mode === 'write' ? assumedEsm(report).filter((path) => !isMarked(path)) : [];
  const text = `make ${someOf(paths)} ${agreeing(paths.length, 'an ES module', 'ES modules')}: ${howToMark(paths)}.`;
  return paths.length > 0 ? [{ text }] : [];
}

/** For the CommonJS files that require JSON. The reason has a detail where the file has other CommonJS too. */
export function conversionOffers(project: Project, flags: Flags, report: Report, files: string[]): Suggestion[] {
  const findings = report.findings().filter(({ transform, path }) => {
    // In TypeScript the import would change a type, and so be held back.
    return transform === 'require-json' && /\.jsx?$/.test(path) && isOwnSource(project, resolve(path));
  });
  const withReason = (hasMore: boolean): string[] =>
    filesOf(findings.filter(({ reasons: [first] }) => first?.code === 'commonjs' && Boolean(first.detail) === hasMore));
  const simple = withReason(false);
  const mixed = withReason(true).find((path) => path.endsWith('.js') && !hasBundler(project, resolve(path)));

  const offers: Suggestion[] = [];
  if (simple.length > 0) {
    const kind = agreeing(simple.length, 'it an ES module', 'them ES modules');
    offers.push({
      text: `Optional: ${someOf(simple)} ${agreeing(simple.length, 'uses', 'use')} CommonJS only to load JSON. To make ${kind}, run this, and then ${howToMark(simple)}:`,
      commands: [runCommandFor(project, { ...flags, assumeEsm: true }, simple)],
    });
  }
  if (mixed !== undefined) offers.push(converterOffer(project, resolve(mixed), files));
  return offers;
}

const isOwnSource = (project: Project, path: string): boolean => !isInstalled(path) && !isInTestData(project, path);

/** A bundler takes CommonJS as it is, and `"type": "module"` would only break its configs. */
function hasBundler(project: Project, path: string): boolean {
  const names = project.packages.namesDeclaredFor(project.manifestOf(dirname(path)));
  return names.some((name) => toolOfPackage(name)?.kind === 'bundler');
}

/** For the whole package of a file, since `"type": "module"` holds for all of it. */
function converterOffer(project: Project, path: string, files: string[]): Suggestion {
  const manifest = project.manifestOf(dirname(path));
  const glob = globFor(project, manifest, files);
  // npx refuses to run in a project whose `devEngines` asks for pnpm.
  const launcher = project.packages.managerOf(manifest).program === 'pnpm' ? ['pnpm', 'dlx'] : ['npx', '--yes'];
  const where = manifest.folder === process.cwd() ? '' : ` in ${displayPath(manifest.path)}`;
  const text = `Optional, for ES modules: run cjstoesm, replace \`__dirname\`, set "type": "module"${where}, and run again`;
  if (glob.length > LONGEST_GLOB) return { text: `${text}.` };
  return { text: `${text}:`, commands: [[...launcher, ...CONVERTER, glob]] };
}

/** cjstoesm takes one glob. `**` would also reach node_modules, test data and other packages, where there are any. */
function globFor(project: Project, manifest: Manifest, files: string[]): string {
  const scripts = files.filter((file) => file.endsWith('.js') && isBelow(manifest.folder, file));
  const isOwn = (file: string): boolean =>
    isOwnSource(project, file) && project.manifestOf(dirname(file)).path === manifest.path;
  const hasInstalled = (file: string): boolean => project.disk.has(dirname(file), 'node_modules');
  const byTopFolder = groupBy(scripts, (file) => relativePath(manifest.folder, dirname(file)).split('/')[0] ?? '');
  const globs = [...byTopFolder].flatMap(([top, inside]) =>
    top !== '' && inside.every(isOwn) && !inside.some(hasInstalled)
      ? join(manifest.folder, top, '**/*.js')
      : inside.filter(isOwn).map((file) => join(dirname(file), '*.js')),
  );
  const written = [...new Set(globs)].map((glob) => displayPath(glob).replace(/^-|[,!(){}[\]]/g, '?'));
  return written.length > 1 ? `{${written.join()}}` : written.join();
}
