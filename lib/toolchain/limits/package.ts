import { fieldThat, isPublishedAsWritten } from '../configs/manifest';
import { ALL, type Limit, RUN_TIME } from '../limit';

const FIXTURES = /[\\/]_{0,2}(?:test-?)?fixtures?_{0,2}[\\/]/;
const RAISE = 'raise it to at least "^18.20.0 || >=20.10.0"';

export const PACKAGE_LIMITS: readonly Limit[] = [
  {
    title: 'A `fixtures` folder',
    when: ({ subject }) => FIXTURES.test(subject.file.path.slice(subject.inventory.manifests.at(-1)?.folder.length)),
    problem: 'a test may depend on the exact text of a fixture',
    remedy: 'use --ignore to leave fixtures out',
    blocks: ALL,
    isMild: true,
  },
  {
    title: '`engines` or volta, before 18 or with a minor release before 18.20 or 20.10',
    source: 'package.json',
    when: fieldThat('names an old Node'),
    problem: '… names a Node that cannot parse `with`',
    remedy: RAISE,
    blocks: ALL,
    isMild: true,
  },
  {
    title: '`engines` or volta with a bare 18 or 20',
    source: 'package.json',
    when: fieldThat('admits an old Node'),
    problem: '… admits a Node that cannot parse `with`',
    remedy: RAISE,
    advises: ALL,
  },
  {
    title: '`engines` or volta, before 20.18.3 or 22.12',
    source: 'package.json',
    when: fieldThat('admits a warning'),
    problem: '… admits a Node that prints an ExperimentalWarning for a JSON import',
    remedy: 'raise it to "^20.18.3 || >=22.12.0" if that matters',
    advises: RUN_TIME,
  },
  {
    title: 'A published package that is not bundled',
    source: 'package.json',
    when: isPublishedAsWritten,
    problem: '… is published, so its users need tools that read `with`',
    remedy: 'say so in its release notes',
    advises: ALL,
  },
];
