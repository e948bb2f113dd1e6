import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Fires on Ctrl-C and the other signals that end a process. The listeners stay, so that a second one cannot cut the restoring short. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const signal of SIGNALS) process.on(signal, () => controller.abort(signal));
  return controller.signal;
}

/** The exit status. After a signal it is 128 plus its number, as in a shell. */
export function statusAfter(stop: AbortSignal, status: number): number {
  return stop.aborted ? 128 + constants.signals[stop.reason as NodeJS.Signals] : status;
}
