import { type Timing, timingOf } from '../../lib/analysis/timing';
import type { Target } from '../../lib/project/targets';
import type { Loading } from '../../lib/syntax/references';
import type { Node } from '../../lib/syntax/tree';

/** A `require` or a read, and the file that it loads. */
export interface Load {
  reference: Loading;
  target: Target;
}

export const startOf = (reference: Loading): Node => (reference.form === 'read' ? reference.reader : reference.node);

/** A read can stand apart from its `JSON.parse`, and the later of the two timings counts. */
export function runs({ reference }: Load, timing: Timing): boolean {
  const timings = [timingOf(reference.node), timingOf(startOf(reference))];
  return timing === 'load' ? timings.every((each) => each === 'load') : timings.includes(timing);
}
