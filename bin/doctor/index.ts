import type { Flags } from '../flags';
import { run } from '../run';

/** Says why the project still fails on Node 22, and gives the exit status. */
export function doctor(flags: Flags): number {
  return run({ ...flags, check: true });
}
