// The way from CommonJS to ES modules. This tool converts only the `require`s of JSON.
import { dirname, join, resolve } from 'node:path';
import { otherCommonJsIn } from '../analysis/commonjs';
import { AnalysedModule } from '../analysis/module';
import { formatOf } from '../formats';
import { isInTestData } from '../project/conventions';
import { displayPath, isInstalled } from '../project/paths';
import type { Project } from '../project/project';
import { textOf } from '../project/read';
import type { Suggestion } from '../report/next-steps';
import { filesOf, type Report } from '../report/report';
import { Lines } from '../text/lines';
import { asArgument } from '../text/shell-words';
import { agreeing, someOf } from '../text/wording';
import type { Flags } from './options';
import { runCommandFor } from './own-command';
import type { Source } from './sources';

/** The files whose module kind `--assume-esm` decides. */
const UNMARKED = /\.[jt]sx?$/;

// cjstoesm crashes on TypeScript 7, which its peer range admits. The version is exact, and seldom a project's own,
// because npx leaves out a package that the project has, and cjstoesm then gets the newest.
const CONVERTER = ['--package', 'typescript@5.4.4', '--package', 'cjstoesm@3', 'cjstoesm'];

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
  const isOwnSource = (path: string): boolean => !isInstalled(path) && !isInTestData(project, path);
  const findings = report.findings().filter(({ transform, path }) => {
    return transform === 'require-json' && UNMARKED.test(path) && isOwnSource(resolve(path));
  });
  const withReason = (hasMore: boolean): string[] =>
    filesOf(findings.filter(({ reasons: [first] }) => first?.code === 'commonjs' && Boolean(first.detail) === hasMore));
  const [simple, mixed] = [withReason(false), withReason(true).find((path) => path.endsWith('.js'))];

  const offers: Suggestion[] = [];
  if (simple.length > 0) {
    const kind = agreeing(simple.length, 'it an ES module', 'them ES modules');
    offers.push({
      text: `Optional: ${someOf(simple)} ${agreeing(simple.length, 'uses', 'use')} CommonJS only to load JSON. To make ${kind}, run this, and then ${howToMark(simple)}:`,
      commands: [runCommandFor(project, { ...flags, assumeEsm: true }, simple)],
    });
  }
  if (mixed !== undefined) offers.push(converterOffer(project, flags, resolve(mixed), files.filter(isOwnSource)));
  return offers;
}

/** For the whole package of a file, since `"type": "module"` holds for all of it. */
function converterOffer(project: Project, flags: Flags, path: string, files: string[]): Suggestion {
  const manifest = project.manifestOf(dirname(path));
  const folders = files.flatMap((file) => (file.endsWith('.js') ? dirname(file) : []));
  // cjstoesm takes one glob, and `**` would rewrite node_modules too.
  const globs = [...new Set(folders)]
    .filter((folder) => project.manifestOf(folder).path === manifest.path)
    .map((folder) => displayPath(join(folder, '*.js')).replace(/^-|[,!(){}[\]]/g, '?'));
  // npm and npx refuse to run in a project whose `devEngines` asks for pnpm.
  const isPnpm = project.packages.managerOf(manifest).program === 'pnpm';
  const folder = asArgument(displayPath(manifest.folder));
  const where = folder === '.' ? [] : [isPnpm ? '--dir' : '--prefix', folder];
  return {
    text: `Optional: to make ${folder === '.' ? 'this package' : folder} ES modules, convert it with cjstoesm, which reformats the files and leaves \`__dirname\` to you:`,
    commands: [
      [...(isPnpm ? ['pnpm', 'dlx'] : ['npx', '--yes']), ...CONVERTER, globs.length > 1 ? `{${globs}}` : `${globs}`],
      [isPnpm ? 'pnpm' : 'npm', ...where, 'pkg', 'set', 'type=module'],
      runCommandFor(project, flags),
    ],
  };
}
