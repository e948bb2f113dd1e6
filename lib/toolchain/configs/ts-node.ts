import { dirname, join } from 'node:path';
import { readJsonc } from '../../project/jsonc';
import type { Case } from '../limit';
import type { Subject } from '../subject';

/** ts-node takes the tsconfig of the working folder, whether or not that includes the file. */
function setupOf(subject: Subject): string {
  const { file, inventory } = subject;
  const home = join(file.manifests()[0]?.folder ?? dirname(file.path), 'tsconfig.json');
  const json = readJsonc(file.project.disk, home);
  const sections = [
    ...subject.compilers().map(({ tsconfig }) => tsconfig.config.tsNode),
    'fields' in json && json.fields['ts-node'],
  ];
  return JSON.stringify(sections) + inventory.setupOf('ts-node');
}

export const overridesToCommonJs = (subject: Subject): boolean => /module\W+commonjs|:"cjs"/i.test(setupOf(subject));

export const usesSwc = ({ subject }: Case): boolean => /"swc":true|--swc\b/.test(setupOf(subject));
