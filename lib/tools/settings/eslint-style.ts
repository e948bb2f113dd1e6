// The rules of ESLint that a fix can break, though it parses. Each is a doubt, which a run of ESLint settles.
import { ADDED, type Fix, REQUIRED } from '../fix';
import type { Rule } from '../tool';
import { isOn, ofSections, type Section, settingsOf } from './eslint-config';

interface StyleRule {
  name: string;
  concerns(fix: Fix): unknown;
  isOnIn(sections: Section[]): boolean;
}

const CAST_RULE = '@typescript-eslint/no-unnecessary-type-assertion';

const STYLE_RULES: StyleRule[] = [
  {
    name: 'max-len',
    // The attribute makes the line longer, and `ignoreStrings` exempts any line with a specifier.
    concerns: ({ hasAttribute }) => !hasAttribute,
    isOnIn: (sections) =>
      settingsOf(sections, 'max-len', '@stylistic/max-len', '@stylistic/js/max-len', 'vue/max-len').some(
        (rule) => isOn(rule) && !rule.sets('ignoreStrings', true),
      ),
  },
  {
    name: 'import/order',
    // A new import gets its place in the order, but no blank lines around its group.
    concerns: ({ from }) => REQUIRED.includes(from),
    isOnIn: (sections) =>
      settingsOf(sections, 'import/order', 'import-x/order').some(
        (rule) => isOn(rule) && rule.stringsAt('newlines-between').some((value) => value.startsWith('always')),
      ),
  },
  {
    name: CAST_RULE,
    concerns: ({ isCastToOwnType }) => isCastToOwnType,
    isOnIn: (sections) =>
      settingsOf(sections, CAST_RULE).some(isOn) || sections.some(({ preset = '' }) => /type-?check/i.test(preset)),
  },
];

const styleRulesOn = ofSections((sections) => STYLE_RULES.filter((rule) => rule.isOnIn(sections)));

export const ESLINT_STYLE: Rule = {
  code: 'eslint-style',
  on: { from: ADDED },
  when({ file, use, fix }) {
    const rule = styleRulesOn(file, use).find((each) => each.concerns(fix));
    return rule && { text: rule.name, doubt: 'eslint' };
  },
  message: (_, name) => `ESLint's rule \`${name}\` is set in this package, and may refuse the result`,
  advice: 'let --verify try it with your own checks',
};
