// A module in which JSON stands for an `import()` of JSON, and ASSERT and WITH for its options.
import { runEngine } from './engine.mjs';
import { project } from './project.mjs';

export const MAIN = project({ 'x.json.js': '' }).path('main.js');

export const frame = (text) =>
  `import path from 'node:path';\nimport { pathToFileURL } from 'node:url';\n${text}`
    .replaceAll('ASSERT', "{ assert: { type: 'json' } }")
    .replaceAll('WITH', "{ with: { type: 'json' } }")
    .replaceAll('JSON', "import('./data.json')");

export const migrated = (text) => runEngine(frame(text), MAIN).code.split('\n').slice(2).join('\n');
