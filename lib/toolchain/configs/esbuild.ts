import { isRelative } from '../../project/paths';
import { outermostOf } from '../inventory';
import type { Case } from '../limit';

const TARGET = /target\W{1,9}(es20\d\d|esnext|node\d[\d.]*)/i;
const DROPS_WITH = /^(?:es20\d\d|node(?:1[0-79]|18(?:\.1?\d)?$|18\.1?\d\.|20(?:\.\d)?$|20\.\d\.))/;

/** The target, if it is one for which `with` does not reach the output of an import that stays an import. */
export function dropsWith({ reader, subject, change }: Case): string | undefined {
  const front = reader?.bundles ? outermostOf(reader).name : undefined;
  if (front !== 'esbuild' && front !== 'tsup') return undefined;
  const setup = subject.inventory.setupOf(front);
  const isBundled = front === 'tsup' ? !/--no-bundle|bundle\W+false/.test(setup) : /--bundle|bundle\W+true/.test(setup);
  if (/import-attributes\W+true/.test(setup) || (isBundled && isRelative(change.target?.spelling ?? '.')))
    return undefined;
  // tsup falls back on the tsconfig's target, and then on an old Node.
  const implied = front === 'tsup' ? String(subject.compilers()[0]?.options.target ?? 'node16') : '';
  const target = (TARGET.exec(setup)?.[1] ?? implied).toLowerCase();
  return DROPS_WITH.test(target) ? target : undefined;
}

export function keepsOnlyAssert(facts: Case): string | undefined {
  const target = dropsWith(facts);
  return /^node(?:16\.(?:1[4-9]|2)|1[7-9]|20)/.test(target ?? '') ? target : undefined;
}
