import type { Step } from '../engine/plan';
import { count, shortened } from '../text/wording';
import type { Page } from './page';

const MOST_STEPS = 8;

export function listSteps(page: Page, steps: Step[], isVerbose: boolean): void {
  const shown = isVerbose ? steps : shortened(steps, MOST_STEPS);
  page.gap();
  shown.forEach(({ cause, findings, instructions, commands }, index) => {
    page.prose(`${cause} (${count(findings, 'import')})`, { label: `${index + 1}. ` });
    for (const instruction of instructions) page.prose(instruction, { indent: 5 });
    for (const words of commands) page.command(words, 5);
  });
  if (shown !== steps) page.prose(`There are ${steps.length - shown.length} more steps, which --verbose lists.`);
  page.gap();
}
