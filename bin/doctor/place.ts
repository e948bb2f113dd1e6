/** A line that the report points at. */
export interface Place {
  /** Relative to the working folder, with forward slashes. */
  path: string;
  line: number;
  message: string;
}

export function byPlace(a: Place, b: Place): number {
  return a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1;
}
