// Stand-ins for tools that have no file here. Nearly all that is kept up parses `with`, and no more is presumed.
import type { Tool } from './core/tool';
import { scriptOf } from './node';

/** For source that Node cannot load, in a package that builds. */
export const unknownBundler: Tool = {
  package: "the project's bundler",
  kind: 'bundler',
  supports: { with: true, 'import-options': 'unknown', css: 'unknown', text: 'unknown' },
};

/** For a hook after `node --import`, and for the config of a tool that has no file here. */
export const unknownLoader: Tool = {
  package: "the project's loader",
  kind: 'runner',
  supports: { with: true, 'import-options': true, css: 'unknown', text: 'unknown' },
  entries: scriptOf,
};
