import { type FixShape, kindsOf } from './fix';
import type { Detail, Effect, Limit } from './tool';

/** From the strongest down. */
const EFFECTS: Effect[] = ['no-fix', 'hold', 'hold-if-working', 'warn'];

/** The strongest that applies. Nothing if the limit does not concern the fix. */
export function effectOf({ effects }: Limit<never>, fix: FixShape): Effect | undefined {
  const applying = kindsOf(fix).map((kind) => effects[kind]);
  return EFFECTS.find((effect) => applying.includes(effect));
}

/** What a limit says in one case. */
export function caseOf(limit: Limit<never>, detail: Detail): Pick<Limit, 'cure' | 'isUncertain'> & { text?: string } {
  const { cure, isUncertain } = limit;
  return {
    cure,
    isUncertain,
    ...(typeof detail === 'string' ? { text: detail } : typeof detail === 'object' && detail),
  };
}
