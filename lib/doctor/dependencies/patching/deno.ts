// Deno has no patch command, and patch-package would write through its hard links into the cache of every project.
import { basename } from 'node:path';
import { entryOf } from '../../../project/manifest';
import { quoted } from '../../../text/shell-words';
import { type Patch, recordIn, type PackageFix, setCommand, type Site } from './patch';

const APPLY_ALL = 'deno task "patch:*"';

/** Each patch gets a task, which `postinstall` runs once Deno is told that it may. */
export function withDeno(fix: PackageFix, site: Site): Patch {
  const { manifest, root } = site;
  const title = `${fix.copy.name.replace('/', '+')}@${fix.copy.version}`;
  const file = `patches/${title}.patch`;
  const postinstall = entryOf(manifest, 'scripts', 'postinstall');
  const hook = setCommand('scripts', 'postinstall', [APPLY_ALL, postinstall].filter(Boolean).join(' && '));
  const apply = `git apply --reverse --check ${quoted(file)} 2>/dev/null || git apply ${quoted(file)}`;
  return {
    setup: postinstall?.includes(APPLY_ALL) ? [] : [hook],
    commands: [
      ...recordIn(file, fix, site),
      setCommand('scripts', `patch:${title}`, apply),
      `deno task ${quoted(`patch:${title}`)}`,
      `deno approve-scripts ${quoted(`npm:${String(manifest.fields.name ?? basename(root))}`)}`,
    ],
  };
}
