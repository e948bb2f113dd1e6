import { displayPath } from '../../project/paths';
import { Lines } from '../../text/lines';
import type { Case } from '../limit';

/** `assert: { type: 'css' }`. A type that is not a plain string may match anything. */
const CONDITION = /\b(assert|with)['"]?\s*:\s*\{\s*['"]?type['"]?\s*:\s*(?:['"]([^'"]*))?/g;

/** The place of a rule that matches the import by `assert`, unless another matches it by `with`. */
export function ruleOnAssert({ subject: { inventory, route }, change }: Case): string | undefined {
  const tools = ['webpack', '@rspack/core', 'next', '@vue/cli-service'].filter((name) =>
    inventory.declares(name, '@rspack/cli'),
  );
  for (const { path, text } of tools.flatMap(inventory.configsOf)) {
    const conditions = [...text.matchAll(CONDITION)].filter(
      // The options of an `import()` in the config look the same.
      ({ index, 2: type }) =>
        (type ?? change.type) === change.type && !/\bimport\([^()]*$/.test(text.slice(Math.max(index - 200, 0), index)),
    );
    const rule = conditions.find(([, keyword]) => keyword === 'assert');
    if (!rule || conditions.some(([, keyword]) => keyword === 'with') || displayPath(path).endsWith(route)) continue;
    return `${displayPath(path)}:${new Lines(text).lineOf(rule.index)}`;
  }
  return undefined;
}
