// Stand-ins for unknown tools. Nearly all that is kept up parses `with`, and no more is presumed.
import { onlyParses } from './core/supports';
import type { Limit, Tool } from './core/tool';
import { scriptOf } from './node';

/** For source that Node cannot load, in a package that builds. */
export const unknownBundler: Tool = {
  package: "the project's bundler",
  kind: 'bundler',
  supports: { with: true, 'import-options': 'unknown', css: 'unknown', text: 'unknown' },
};

/** For a hook after `node --import`, and for the config of an unknown tool. */
export const unknownLoader: Tool = {
  package: "the project's loader",
  kind: 'runner',
  supports: { with: true, 'import-options': true, css: 'unknown', text: 'unknown' },
  entries: scriptOf,
};

/** For a program that a script starts. If the script builds or tests, it may be what makes the imports work. */
export function unknownProgram(name: string, program: string, mayLoad: boolean): Tool {
  const stem = program.replace(/\W/g, '.');
  return {
    package: name,
    kind: 'runner',
    supports: mayLoad ? unknownLoader.supports : onlyParses(true),
    detect: { configs: new RegExp(`^\\.?${stem}(?:rc|file|\\.conf(?:ig)?)?(?:\\.\\w+)?$`, 'i'), configKey: program },
    imports: { json: () => (mayLoad ? 'loads' : 'ignores'), takesPrefix: () => mayLoad },
    limits: mayLoad ? [UNKNOWN_PREFIX] : [],
  };
}

const UNKNOWN_PREFIX: Limit = {
  code: 'unknown-prefix',
  kind: 'behaviour',
  effects: { prefix: 'hold' },
  message: (tool) => `${tool} may be what loads this prefix, and is not known to take an attribute`,
  cure: { advice: 'try --unsafe with --verify' },
};
