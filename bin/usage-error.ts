/** The command cannot start. It is raised before anything is written. */
export class UsageError extends Error {
  override name = 'UsageError';
}

/** By its name, since each bundle has a class of its own. */
export const isUsageError = (error: unknown): error is UsageError =>
  error instanceof Error && error.name === 'UsageError';
