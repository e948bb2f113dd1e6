// A read at run time is fresh and private, and happens in its turn. An import is read first, once, and is shared.
import { filesWrittenBy, followsEffect } from '../lib/analysis/effects';
import { isOnlyRead } from '../lib/analysis/json-uses';
import type { Check } from '../lib/engine/transform';
import { isIgnoredByGit } from '../lib/project/git';
import { isInstalled } from '../lib/project/paths';
import { unsafe } from '../lib/reason';
import { type Load, startOf } from './checks/hoisting';
import { causedBy, changerOf, fsMockerOf, otherLoadsOnlyRead, writerOf } from './checks/shared-json';

const READ = "const data = JSON.parse(readFileSync(new URL('./data.json', import.meta.url)));";

export const RUN_TIME_REASONS = {
  followsEffect: unsafe('code-runs-first', {
    message: 'code that runs before it could write the file or end the program, whereas an import would load first',
    example: "prepare();\nconst data = require('./data.json');",
  }),
  written: unsafe('file-is-written', {
    message: 'the program also writes this file, and an import is read only once',
    example: `${READ}\nwriteFileSync(new URL('./data.json', import.meta.url), text);`,
  }),
  changed: unsafe('copy-is-changed', {
    message: 'this copy of the data is changed or handed on, and an import is shared with every other importer',
    example: `${READ}\ndelete data.scripts;`,
  }),
  shared: unsafe('copy-would-be-shared', {
    message: 'other code loads this file too and may change it, and an import would share its object',
    example: `${READ}\nrequire('./data.json').name = 'changed';`,
  }),
  mockedFs: unsafe('fs-is-mocked', {
    message: 'a test mocks `fs` for this module, and an import would get the real file',
    example: `// In the test: vi.mock('node:fs');\n${READ}`,
  }),
  gitIgnored: unsafe('ignored-by-git', {
    message: 'git ignores the JSON file, so it may be missing when an import needs it',
    example: "const secrets = require('./secrets.json');",
  }),
};

export const RUN_TIME_CHECKS: Record<string, Check<Load>> = {
  followsEffect: ({ reference }, { module }) =>
    followsEffect(module, startOf(reference)) && RUN_TIME_REASONS.followsEffect,
  isRewritten: ({ reference }, { module }) =>
    reference.form === 'read' &&
    filesWrittenBy(module).besideModule.has(reference.specifier.text) &&
    RUN_TIME_REASONS.written,
  isChanged: ({ reference, target }, { module, file }) =>
    reference.form === 'read' && !isOnlyRead(module, reference.node, file.jsonOf(target)) && RUN_TIME_REASONS.changed,
  isLoadedAgain: ({ reference, target }, context) =>
    reference.form === 'read' && !otherLoadsOnlyRead(context)(target.path) && RUN_TIME_REASONS.shared,
  // Last, since they read the package's other scripts, or start a process.
  isWrittenElsewhere: ({ target }, { file }) => causedBy(RUN_TIME_REASONS.written, writerOf(file, target)),
  isChangedElsewhere: ({ reference, target }, { file }) =>
    reference.form === 'read' && causedBy(RUN_TIME_REASONS.shared, changerOf(file, target)),
  isMocked: ({ reference }, { file }) =>
    reference.form === 'read' && causedBy(RUN_TIME_REASONS.mockedFs, fsMockerOf(file)),
  isGitIgnored: ({ target: { path } }, { file }) =>
    path !== undefined &&
    !isInstalled(path) &&
    isIgnoredByGit(file.project.disk, path) &&
    !isIgnoredByGit(file.project.disk, file.path) &&
    RUN_TIME_REASONS.gitIgnored,
};
