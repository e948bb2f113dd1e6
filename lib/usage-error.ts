/** The command cannot start. It is raised before anything is written. */
export class UsageError extends Error {
  override name = 'UsageError';
}
