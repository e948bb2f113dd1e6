// Yarn 2 and later.
import { stringsIn } from '../../../collections';
import { declaredRange } from '../../../project/manifest';
import { asOperand, commandLine, quoted } from '../../../text/shell-words';
import type { InstalledPackage } from '../installed';
import { fixesIn, type Patch, type PackageFix, setCommand, type Site } from './patch';

type Dependent = InstalledPackage['requests'][number];

export function withYarn(fix: PackageFix, site: Site): Patch {
  const { name, version } = fix.copy;
  // Without --update, a new patch would take the place of the project's own.
  const wanted = commandLine(
    isPatched(fix.copy, site) ? ['--update', ...asOperand(name)] : asOperand(`${name}@npm:${version}`),
  );
  // Yarn picks the folder itself, below TMPDIR. In a node_modules the copy is judged as Node would load it.
  const [setup, drafts] = site.isPlugAndPlay
    ? [['drafts="$(mktemp -d)/node_modules" && mkdir "$drafts"'], '$drafts']
    : [[], '$PWD/node_modules'];
  const start = `draft=$(TMPDIR="${drafts}" yarn patch --json ${wanted} | node -p 'JSON.parse(fs.readFileSync(0)).path')`;
  const fixes = fixesIn('"$draft"', fix, site.ownCommand);
  return { setup, commands: [start, ...fixes, ...saving(fix.copy, site), 'yarn install'] };
}

function isPatched({ name, requests }: InstalledPackage, { manifest }: Site): boolean {
  const resolutions = stringsIn(Object.values(manifest.fields.resolutions ?? {}));
  return [...requests.map(rangeOf), ...resolutions].some((range) => range.startsWith(`patch:${name}@`));
}

/** `--save` misses a copy under an alias, and points whoever needs another version at the patched one too. */
function saving({ name, version }: InstalledPackage, { namesakes }: Site): string[] {
  const requests = namesakes.flatMap((copy) => (copy.version === version ? copy.requests : []));
  const isOnlyOne = namesakes.every((copy) => copy.version === version) && requests.every((each) => each.name === name);
  if (isOnlyOne) return ['yarn patch-commit --save "$draft"'];

  const file = `.yarn/patches/${name.replace('/', '-')}-${version}.patch`;
  const patched = `patch:${name}@${encodeURIComponent(`npm:${version}`)}#./${file}`;
  const keys = new Set(requests.map((request) => (request.name === name ? resolutionKeyOf(request) : request.name)));
  return [
    'mkdir -p .yarn/patches',
    `yarn patch-commit "$draft" > ${quoted(file)}`,
    ...[...keys].map((key) => setCommand('resolutions', key, patched)),
  ];
}

/** By its range or, where a key cannot hold that, by the package that asks. */
function resolutionKeyOf(request: Dependent): string {
  const range = rangeOf(request);
  return /^[^=/]+$/.test(range) ? `${request.name}@${range}` : `${String(request.by.fields.name)}/${request.name}`;
}

const rangeOf = ({ by, name }: Dependent): string => declaredRange({ ...by, path: by.folder }, name) ?? '';
