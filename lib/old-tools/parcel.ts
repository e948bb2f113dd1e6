import { takesPagesToo } from './core/source-file';
import { onlyJson } from './core/supports';
import type { Tool } from './core/tool';

export const parcel: Tool = {
  package: 'parcel',
  title: 'Parcel',
  kind: 'bundler',
  // `import()` of JSON builds, and has no `default`.
  supports: { ...onlyJson(false), with: '>=2.12.0' },
  detect: { configs: /^\.parcelrc$/ },
  takes: takesPagesToo,
  imports: { addsJsonExtension: () => true },
};
