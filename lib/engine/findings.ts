import type { Verdict } from '../decisions/verdict';
import type { Finding } from '../finding';

/** A finding with what the reporters need besides. */
export type DetailedFinding = Finding & Verdict;

/** Only the fields that the library and the JSON report promise, in a fixed order. */
export function publicFinding({ transform, message, line, column, severity, fix, applied }: Finding): Finding {
  return { transform, message, line, column, severity, fix, applied };
}
