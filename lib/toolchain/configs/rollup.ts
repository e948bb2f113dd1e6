import { isRelative } from '../../project/paths';
import type { Tool } from '../inventory';
import type { Case } from '../limit';
import type { Subject } from '../subject';
import { isWithin } from '../versions';

const setupOf = ({ inventory }: Subject): string => inventory.setupOf('rollup');

/** A wrapper sets its Rollup up itself. */
const isDirect = ({ reader }: Case): boolean => reader?.carriers.length === 0;

/** From 3, Node loads a JavaScript config unless a flag says otherwise. */
export function compilesItsConfig(rollup: Tool, subject: Subject): boolean {
  if (subject.isTypeScript || /--(?:bundleConfigAsCjs|configPlugin)/.test(setupOf(subject))) return true;
  return subject.extension === '.js' && isWithin(rollup.package, '<3') !== false;
}

export function reprintsItsConfig(facts: Case): boolean {
  const { subject, change } = facts;
  const isConfig = isDirect(facts) && subject.isTypeScript && subject.route.startsWith('rollup.');
  return isConfig && change.form === 'static' && !/configImportAttributesKey|bundleConfigAsCjs/.test(setupOf(subject));
}

export function lacksJsonPlugin(facts: Case): boolean {
  return isDirect(facts) && !facts.subject.inventory.declares('@rollup/plugin-json', 'rollup-plugin-json', 'vite');
}

/** An import of the project's own JSON that works today is bundled in, and so is not printed. */
export function printsAssert(facts: Case): boolean {
  const { change, subject } = facts;
  const isBundledIn = change.from !== 'assert' && isRelative(change.target?.spelling ?? '');
  return isDirect(facts) && !isBundledIn && !setupOf(subject).includes('importAttributesKey');
}
