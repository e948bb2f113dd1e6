import type { Change as Fix } from './change';
import type { Compiler } from './compiler';
import type { Tools } from './tools';

export type Change = Fix & { worksToday: boolean };

/** What the table needs to know of a file. */
export interface Subject {
  tools: Tools;
  /** The tsconfigs that check or compile it. */
  compilers: Compiler[];
  isTypeScript: boolean;
  extension: string;
  /** False for what Node runs as it stands: configs, scripts and commands. */
  isBuilt: boolean;
}

export interface Constraint {
  /** What is in the way, as a clause: "webpack 4.47.0 cannot parse import attributes". */
  cause: string;
  /** The setting to change. */
  remedy: string;
  /** The fixes that it makes unsafe. A row without this is advice, given after a rewrite. */
  blocks?: (change: Change) => boolean;
  /** The code as it stands is what works under this tool, so a blocked finding is only a note. */
  isHealthy?: boolean;
  /** Also worth saying after a rewrite that it did not block. */
  alsoAdvises?: boolean;
}
