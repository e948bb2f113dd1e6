import type { Finding } from '../finding';

/** A finding with what the reporters need besides. */
export interface DetailedFinding extends Finding {
  /** The message without the toolchain limits, for a report that names those once. */
  brief: string;
  /** Groups the notes that stay for the same reason. */
  tally: string;
  /** The toolchain limits in the fix's way, each with the setting to change. */
  limits: string[];
}

/** Only the fields that the library and the JSON report promise, in a fixed order. */
export function publicFinding({ transform, message, line, column, severity, fix, applied }: Finding): Finding {
  return { transform, message, line, column, severity, fix, applied };
}
