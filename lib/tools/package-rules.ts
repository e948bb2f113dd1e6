// The rules that no tool has: those of the package itself, and of a file's format.
import { join } from 'node:path';
import { Config } from '../project/config';
import { entryOf } from '../project/manifest';
import { displayPath } from '../project/paths';
import { ADDED } from './fix';
import { isBundled, isPublishedUnbundled } from './loading';
import { NODE_RULES } from './node-rules';
import type { SourceFile } from './source-file';
import type { PackageContext, Rule } from './tool';

/** Nearly every query takes in Safari, unless it names another browser. */
function browserslistWithSafari({ inProject }: SourceFile): string | undefined {
  const { disk } = inProject.project;
  for (const { fields, folder, path } of inProject.manifests()) {
    const file = join(folder, '.browserslistrc');
    const text = disk.textOf(file)?.replace(/^ *[#[].*/gm, '') ?? new Config(fields.browserslist).strings().join();
    const queries = text.split(/[,\n]/).filter((query) => query.trim() !== '');
    if (queries.length === 0) continue;
    const hasSafari = queries.some(
      (query) => !/^\s*not |chrome|firefox|edge|opera|node|electron|android|\bie\b/i.test(query),
    );
    return hasSafari ? displayPath(disk.isFile(file) ? file : path) : undefined;
  }
  return undefined;
}

const statesEngine = (file: SourceFile): boolean => entryOf(file.manifest, 'engines', 'node') !== undefined;
const nameIfPublished = (file: SourceFile): string | false =>
  isPublishedUnbundled(file) && String(file.manifest.fields.name);

export const PACKAGE_RULES: readonly Rule<PackageContext>[] = [
  {
    code: 'mdx',
    on: { from: ADDED },
    when: ({ file }) => file.extension === '.mdx',
    message: () => 'the MDX 3 compiler cannot parse import attributes',
    advice: 'to migrate it, move the import into a module of its own',
  },
  ...NODE_RULES,
  {
    code: 'safari-lacks-css',
    on: { from: ADDED, type: 'css' },
    when: ({ file }) => !isBundled(file) && browserslistWithSafari(file),
    effect: 'warn',
    message: (_, list) => `the browserslist in ${list} has Safari, which cannot import \`type: 'css'\``,
    advice: 'bundle the sheet for Safari, or load a shim such as es-module-shims',
  },
  {
    code: 'published',
    when: ({ file }) => statesEngine(file) && nameIfPublished(file),
    effect: 'warn',
    message: (_, name) => `${name} is published, so its users now need tools that read \`with\``,
    advice: 'say so in its release notes',
  },
  {
    code: 'published-without-engines',
    when: ({ file }) => !statesEngine(file) && nameIfPublished(file),
    effect: 'warn',
    message: (_, name) =>
      `${name} is published, and its users now need Node 18.20, 20.10 or later, or a bundler that reads \`with\``,
    advice: 'set `engines.node` to "^18.20.0 || >=20.10.0", and say so in its release notes',
  },
];
