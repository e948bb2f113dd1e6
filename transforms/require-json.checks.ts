// A read at run time is fresh and private, and happens in its turn. An import is read first, once, and is shared.
import { followsCall } from '../lib/analysis/effects';
import { isOnlyRead } from '../lib/analysis/json-uses';
import { timingOf } from '../lib/analysis/timing';
import { A_SCRIPT, causedBy, THAT_SCRIPT } from '../lib/engine/evidence';
import type { Check, Context } from '../lib/engine/transform';
import { isIgnoredByGit } from '../lib/project/git';
import { importsOwnModule } from '../lib/project/json-helpers';
import { isInstalled } from '../lib/project/paths';
import { unsafe } from '../lib/reason';
import { possibleWriterOf, writerOf } from './checks/file-writers';
import { type Load, startOf } from './checks/hoisting';
import { builtinMockerOf, jsonMockerOf } from './checks/mocks';
import { changerOf } from './checks/object-changers';
import { REASONS } from './checks/reasons';

const READ = "const data = JSON.parse(readFileSync(new URL('./data.json', import.meta.url)));";

export const RUN_TIME_REASONS = {
  runsFirst: unsafe('code-runs-first', {
    message: `${A_SCRIPT} may change or check this file before it is read, whereas an import would read it first`,
    advice: `if ${THAT_SCRIPT} does not write the file, and it is always there, use --unsafe`,
    example: "prepare('data.json');\nconst data = require('./data.json');",
  }),
  written: unsafe('file-is-written', {
    message: `${A_SCRIPT} may write this file, and an import is read only once`,
    advice: `if ${THAT_SCRIPT} never writes this one, use --unsafe`,
    example: `${READ}\nwriteFileSync(new URL('./data.json', import.meta.url), text);`,
  }),
  changed: unsafe('copy-is-changed', {
    message:
      'this copy of the data is changed or passed to other code, and an import is shared with every other importer',
    advice: 'if nothing changes the data, or nothing else imports the file, use --unsafe',
    example: `${READ}\ndelete data.scripts;`,
  }),
  shared: unsafe('copy-would-be-shared', {
    message: `${A_SCRIPT} loads this file too and may change the object, which an import would share`,
    advice: `if ${THAT_SCRIPT} only reads it, use --unsafe`,
    example: `${READ}\nrequire('./data.json').name = 'changed';`,
  }),
  mockedFs: unsafe('fs-is-mocked', {
    message: `${A_SCRIPT} mocks \`fs\` for this module, and an import would get the real file`,
    advice: 'use --unsafe, and then mock the JSON file instead',
    example: `// In the test: vi.mock('node:fs');\n${READ}`,
  }),
  mockedRequire: unsafe('require-is-mocked', {
    message: `${A_SCRIPT} mocks \`node:module\` for this module, and an import would get the real file`,
    advice: 'use --unsafe, and then mock the JSON file instead',
    example: "// In the test: vi.mock('node:module');\nconst data = createRequire(import.meta.url)('./data.json');",
  }),
  helperRunsCode: unsafe('helper-runs-code', {
    message: "the helper's module runs code on loading, and its import would go with the last call",
    advice: 'if this file does not depend on that code, use --unsafe',
    example: "import { readJson } from './setup.js';\nconst data = readJson(new URL('./data.json', import.meta.url));",
  }),
  gitIgnored: unsafe('ignored-by-git', {
    message: 'git ignores the JSON file, so it may be missing when an import needs it',
    advice: 'if the file is there before the program starts, on every machine, use --unsafe',
    example: "const secrets = require('./secrets.json');",
  }),
};

const isRead = ({ reference }: Load): boolean => reference.form === 'read';
const isCreated = ({ reference }: Load): boolean => reference.form === 'require' && !reference.isBare;

function mayFollowOtherCode({ reference }: Load, { module, file }: Context): boolean {
  return (
    timingOf(startOf(reference)) !== 'load' || followsCall(module, startOf(reference)) || importsOwnModule(module, file)
  );
}

export const RUN_TIME_CHECKS: Record<string, Check<Load>> = {
  followsWriter: (load, context) =>
    mayFollowOtherCode(load, context) && causedBy(RUN_TIME_REASONS.runsFirst, possibleWriterOf(context, load.target)),
  isWritten: (load, context) =>
    (isRead(load) || mayFollowOtherCode(load, context)) &&
    causedBy(RUN_TIME_REASONS.written, writerOf(context, load.target)),
  isChanged: (load, { module, file }) =>
    isRead(load) && !isOnlyRead(module, load.reference.node, file.jsonOf(load.target)) && RUN_TIME_REASONS.changed,
  isChangedElsewhere: (load, context) =>
    isRead(load) && causedBy(RUN_TIME_REASONS.shared, changerOf(context, load.target, 'data')),
  mocksFs: (load, context) => isRead(load) && causedBy(RUN_TIME_REASONS.mockedFs, builtinMockerOf(context, 'fs')),
  mocksRequire: (load, context) =>
    isCreated(load) && causedBy(RUN_TIME_REASONS.mockedRequire, builtinMockerOf(context, 'module')),
  mocksJson: (load, context) =>
    causedBy(REASONS.mockedJson, jsonMockerOf(context, load.target, isRead(load) || isCreated(load) ? 'load' : 'keys')),
  dropsHelpersModule: ({ reference }) =>
    reference.form === 'read' && reference.helperRunsCode === true && RUN_TIME_REASONS.helperRunsCode,
  isGitIgnored: ({ target: { path } }, { file }) =>
    path !== undefined &&
    !isInstalled(path) &&
    isIgnoredByGit(file.project.disk, path) &&
    !isIgnoredByGit(file.project.disk, file.path) &&
    RUN_TIME_REASONS.gitIgnored,
};
