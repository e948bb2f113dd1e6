import type { Case } from '../limit';

/** Jest brings Babel along, but leaves to another transformer the files that one takes. */
export function isBabelInUse({ reader, subject: { inventory, isTypeScript } }: Case): boolean {
  const isUnderJest = reader?.carriers.at(-1)?.name === 'jest';
  return !isUnderJest || !(inventory.declares('@swc/jest') || (isTypeScript && inventory.declares('ts-jest')));
}

/** preset-env brings the plugin only with `shippedProposals`. */
export function lacksSyntaxPlugin(facts: Case): boolean {
  return (
    isBabelInUse(facts) &&
    !/syntax-import-a|shippedProposals\W+true/.test(facts.subject.inventory.setupOf('@babel/core'))
  );
}

export function keepsAssertLegal({ subject: { inventory } }: Case): boolean {
  return (
    inventory.declares('@babel/plugin-syntax-import-assertions') ||
    inventory.setupOf('@babel/core').includes('import-assertions')
  );
}
