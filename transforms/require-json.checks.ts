// A load at run time happens in its turn, and only if it is reached. An import is read first, always and once.
import { isAbsolute } from 'node:path';
import { firstRiskyCallIn } from '../lib/analysis/effects';
import { jsonUsesOf } from '../lib/analysis/json-uses';
import { isRecord } from '../lib/collections';
import { A_SCRIPT, causedBy, isManifest, mentionedIn, THAT_SCRIPT, THE_FILE } from '../lib/engine/evidence';
import type { Context } from '../lib/engine/transform';
import { weakMemo } from '../lib/memo';
import { isTest } from '../lib/project/conventions';
import { isIgnoredByGit } from '../lib/project/git';
import { isInstalled } from '../lib/project/paths';
import { realPathOf } from '../lib/project/real-path';
import type { Target } from '../lib/project/targets';
import { type Reason, unsafe, withDetail } from '../lib/reason';
import type { Loading } from '../lib/syntax/references';
import { rangeOf } from '../lib/syntax/tree';
import { hasTool } from '../lib/tools/scope';
import type { ToolUse } from '../lib/tools/tool';
import { isImportedAlready, notCheckedOut, runsAtLoad, preferringRequire } from './checks/hoisting';
import { ownLoadsOf, whoMentions } from './checks/mentions';
import { REASONS, type Reasons } from './checks/reasons';

const REQUIRE = "const data = require('./data.json');";

export const RUN_TIME_REASONS = {
  read: unsafe('fs-read', {
    message: 'a read with `fs` gives a fresh copy in its turn, whereas an import is read first, once, and is shared',
    advice: 'if nothing writes the file or changes the data, use --unsafe',
    afterwards: 'a read of a JSON file is now an import, which is read once, at start-up',
    example: "const data = JSON.parse(readFileSync(new URL('./data.json', import.meta.url)));",
  }),
  changed: unsafe('copy-is-changed', {
    message: 'this copy of the data may be changed or passed to other code, and an import is shared',
    advice: 'if nothing changes the data, use --unsafe',
    example: 'export const fresh = () => JSON.parse(readFileSync(`${__dirname}/data.json`));',
  }),
  runsFirst: unsafe('code-runs-first', {
    message: 'an earlier call may write or check the file, and an import would be read before that call',
    advice: 'if the call leaves the file alone, move the load above it or use --unsafe',
    afterwards: 'a JSON file is now imported, so it is read before the calls that stood above its load',
    example: `prepare();\n${REQUIRE}`,
  }),
  namedElsewhere: unsafe('named-elsewhere', {
    message: `${A_SCRIPT} also names ${THE_FILE}, and an import would not see what is written to it after start-up`,
    advice: `if ${THAT_SCRIPT} never writes the file while the program runs, use --unsafe`,
    example: `${REQUIRE}\nexport const save = () => store('data.json', data);`,
  }),
  mockedRequire: unsafe('require-is-mocked', {
    message: `${A_SCRIPT} mocks \`node:module\`, and an import would get the real file`,
    advice: 'use --unsafe, and then mock the JSON file instead',
    example: "// In a test: vi.mock('node:module');\nconst data = createRequire(import.meta.url)('./data.json');",
  }),
  gitIgnored: unsafe('ignored-by-git', {
    message: 'git ignores the JSON file, so it may be missing when an import needs it',
    advice: 'if the file is there before the program starts, on every machine, use --unsafe',
    example: "const secrets = require('./secrets.json');",
  }),
};

const SHARED_WITH_TEST: Reason = {
  ...RUN_TIME_REASONS.namedElsewhere,
  message: `${A_SCRIPT} also loads ${THE_FILE}, and in a test run an import and a \`require\` give different objects`,
  advice: 'if no test changes the data, use --unsafe',
  afterwards: `a JSON file is now imported, so in a test run it may not be the object that ${A_SCRIPT} loads`,
};

const COMPUTED_ELSEWHERE: Reason = {
  ...RUN_TIME_REASONS.namedElsewhere,
  message: `${A_SCRIPT} makes the name of a JSON file, and an import would not see what is written there after start-up`,
};

export function whyNotReadEarlier(context: Context, reference: Loading, target: Target): Reasons {
  const isRead = reference.form === 'read';
  const isCreatedRequire = reference.form === 'require' && !reference.isBare;
  return [
    isRead && RUN_TIME_REASONS.read,
    isRead && needsOwnCopy(context, reference, target) && RUN_TIME_REASONS.changed,
    runsAtLoad(reference) && !isImportedAlready(context, reference, target) && earlierCall(context, reference, target),
    !isManifest(target) && causedBy(RUN_TIME_REASONS.namedElsewhere, whoMentions(context, target, 'other'), target),
    isCreatedRequire &&
      !isManifest(target) &&
      causedBy(COMPUTED_ELSEWHERE, whoMentions(context, { specifier: '.json' }, 'other')),
    !isRead && causedBy(preferringRequire(SHARED_WITH_TEST, context, target), sharesInTests(context, target), target),
    causedBy(preferringRequire(REASONS.mockedJson, context, target), whoMentions(context, target, 'mock')),
    isCreatedRequire &&
      causedBy(RUN_TIME_REASONS.mockedRequire, whoMentions(context, { specifier: 'node:module' }, 'mock')),
    // Node goes by the real name, and refuses the attribute on any other kind of file.
    target.path !== undefined && !realPathOf(target.path).endsWith('.json') && REASONS.unreachable,
    isLeftOutOfGit(context, target) && notCheckedOut(RUN_TIME_REASONS.gitIgnored, reference),
  ];
}

/** Another file that loads the whole object, where that file or this one is a test. To Node, both loads give one object. */
function sharesInTests({ file, source }: Context, target: Target): string | undefined {
  const hasOwnLoader = ({ kind, tool }: ToolUse): boolean => kind === 'test-runner' && tool.loadsJson !== false;
  if (isManifest(target) || !hasTool(source, hasOwnLoader)) return undefined;
  const isInTest = (path: string): boolean => isTest(file.project, path) || isTest(file.project, file.path);
  return mentionedIn(file, target, 'load', ({ path, isWhole }) => isWhole && isInTest(path));
}

function isLeftOutOfGit({ file }: Context, { path }: Target): boolean {
  const { disk } = file.project;
  return path !== undefined && !isInstalled(path) && isIgnoredByGit(disk, path) && !isIgnoredByGit(disk, file.path);
}

function earlierCall(context: Context, reference: Loading, target: Target): Reason | undefined {
  const call = firstRiskyCall(context);
  const load = reference.form === 'read' ? reference.reader : reference.node;
  if (!call || rangeOf(call).end > rangeOf(load).start) return undefined;
  const name = /^[^(`\r\n]{0,40}/.exec(context.module.sourceOf(call))?.[0].trim();
  const reason = withDetail(RUN_TIME_REASONS.runsFirst, name ? `\`${name}\`` : 'a function that is called in place');
  return preferringRequire(reason, context, target);
}

const firstRiskyCall = weakMemo(({ module, file }: Context) => {
  const mayBeOwn = (specifier: string): boolean =>
    /^(?:[.~$]|@\/|file:)/.test(specifier) ||
    isAbsolute(specifier) ||
    file.project.mayBeOwnFile(specifier, file.folder);
  return firstRiskyCallIn(module, (specifier) => mayBeOwn(specifier) && !file.resolveJson(specifier, 'require'));
});

/** Whether a read's object could be changed, and an import would show that to another load or to a later call. */
function needsOwnCopy(context: Context, reference: Loading, target: Target): boolean {
  const { keys, escapes } = jsonUsesOf(context.module, reference.node);
  const content = context.file.jsonOf(target);
  const givesObject = (key?: string): boolean => !key || !isRecord(content) || typeof content[key] === 'object';
  if (!escapes && !keys.some(givesObject)) return false;
  return (
    !runsAtLoad(reference) ||
    ownLoadsOf(context, target).length > 1 ||
    mentionedIn(context.file, target, 'load') !== undefined
  );
}
