// The engine from its source, for the switches that the package does not export.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { formatOf } = require('../../lib/formats/index.ts');
const { migrateFile } = require('../../lib/engine/bundles.ts');
const { messageOf } = require('../../lib/engine/findings.ts');
const { mayHoldFinding } = require('../../lib/engine/prefilter.ts');
const { Project } = require('../../lib/project/project.ts');
const { selectTransforms } = require('../../lib/engine/transform.ts');
const { transforms } = require('../../transforms/index.ts');

export const transformNames = transforms.map(({ name }) => name);

export function runEngine(text, path, { only, unsafe = false, ...switches } = {}) {
  const task = { format: formatOf(path), file: new Project().file(path), unsafe, assumeEsm: false, ...switches };
  const result = migrateFile(text, { ...task, transforms: selectTransforms(transforms, { only }) });
  return { ...result, findings: result.findings.map((finding) => ({ ...finding, message: messageOf(finding) })) };
}

/** "severity fix" for each finding in a folder's own scripts, as `Folder.verdicts` gives them through the command. */
export function verdictsIn(folder) {
  const names = fs.readdirSync(folder.root, { recursive: true }).filter((name) => !name.includes('node_modules'));
  return names
    .filter((name) => formatOf(name) && fs.statSync(folder.path(name)).isFile())
    .sort()
    .flatMap((name) => runEngine(folder.read(name), folder.path(name)).findings)
    .map(({ severity, fix }) => `${severity} ${fix}`);
}

/** As the command asks it: of the whole file's bytes, undecoded. */
export function passesPrefilter(text, path) {
  return mayHoldFinding(Buffer.from(text).toString('latin1'), new Project().file(path));
}

/** A fix, with the codes of its reasons. Those of a safe fix are its warnings. */
export function fixOf({ fix, reasons, advice }) {
  const said = fix === 'safe' ? advice.filter(({ kind }) => kind === 'behaviour') : reasons;
  return [fix, ...said.map(({ code }) => code)].join(' ');
}

/** Tests that each text has the fix that it is listed under, as `fixOf` gives it, or '' for no finding. */
export function checkFixes(path, table, frame = (text) => text) {
  const actual = Object.values(table)
    .flat()
    .map((text) => {
      const result = runEngine(frame(text), path);
      assert.deepEqual(result, runEngine(frame(text), path, { prefilter: false }), text);
      return `${[...new Set(result.findings.map(fixOf))].join(', ')}: ${text}`;
    });
  const expected = Object.entries(table).flatMap(([fix, texts]) => texts.map((text) => `${fix}: ${text}`));
  assert.deepEqual(
    actual.filter((line, index) => line !== expected[index]),
    [],
  );
}
