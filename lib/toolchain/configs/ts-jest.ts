import type { Case } from '../limit';

const SKIPS_THE_CHECK =
  /useESM\W+true|-esm|Esm\w{0,20}Preset|isolatedModules\W+true|diagnostics\W+false|warnOnly\W+true|2823/;

const checksTypes = ({ subject }: Case): boolean => !SKIPS_THE_CHECK.test(subject.inventory.setupOf('jest'));

const isIsolated = ({ subject }: Case): boolean => subject.compilers().some(({ options }) => options.isolatedModules);

export const checksAsCommonJs = (facts: Case): boolean => checksTypes(facts) && !isIsolated(facts);

export const ignoresIsolatedModules = (facts: Case): boolean => checksTypes(facts) && isIsolated(facts);
