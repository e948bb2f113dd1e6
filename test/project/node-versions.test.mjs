import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nodeVersionsOf } from '../../lib/project/node-versions.ts';
import { Project } from '../../lib/project/project.ts';
import { Folder } from '../support/project.mjs';

function stated(files) {
  const folder = new Folder({ '.git/HEAD': '', 'app/package.json': {}, ...files });
  const project = new Project();
  const found = nodeVersionsOf(project, project.manifestOf(folder.path('app')));
  return found.map(({ range, isPin }) => `${isPin ? 'pin' : 'range'} ${range}`).join(', ');
}
const workflow = (job) => ({ '.github/workflows/ci.yml': { env: { NODE: 14 }, jobs: { test: job } } });
const setup = (version) => [{ uses: 'actions/setup-node@v4', with: { 'node-version': version } }];

test('every Node that a package states is found', () => {
  const cases = [
    [{ 'app/package.json': { engines: { node: '20.x' }, volta: { node: '18.1.0' } } }, 'range 20.x, pin 18.1.0'],
    [{ 'package.json': { devEngines: { runtime: [{ name: 'node', version: '>=20' }] } } }, 'range >=20'],
    [{ '.nvmrc': '# The old one.\r\nlts/gallium\r\n' }, 'pin 16.99.0'],
    [{ '.nvmrc': '16', 'app/.nvmrc': 'v18.17.1', '.node-version': 'lts/*' }, 'pin v18.17.1, pin 999.0.0'],
    [{ '.tool-versions': 'nodejs 20.9.0\n', 'app/.tool-versions': 'python 3.12.0\n' }, 'pin 20.9.0'],
    [{ 'mise.toml': '[tools]\nnode = { version = "20" }\n' }, 'pin 20.99.0'],
    [{ Dockerfile: 'ARG V="18.19"\nFROM --platform=x node:${V}-slim AS a\nFROM nginx:1\n' }, 'pin 18.19'],
    [{ Dockerfile: 'FROM docker.io/node:iron\nFROM node:alpine\nFROM node:$UNSET\n' }, 'pin 20.99.0, pin 999.0.0'],
    [{ Dockerfile: 'FROM gcr.io/distroless/nodejs16-debian11\n' }, 'pin 16.99.0'],
    [{ Dockerfile: 'FROM ubuntu\nRUN curl https://deb.nodesource.com/setup_16.x | bash\n' }, 'pin 16.99.0'],
    [{ Dockerfile: '# nodejs14\nFROM ubuntu\nRUN chown node:node . && tsc --module node16\n' }, ''],
    [{ '.gitlab-ci.yml': 'image: node:16 # or nodejs14\r\n' }, 'pin 16.99.0'],
    [{ 'compose.prod.yaml': 'a:\n  image: "node:16-alpine"\n  url: http://node:80\n' }, 'pin 16.99.0'],
    [{ '.circleci/config.yml': 'docker:\n  - image: cimg/node:18.17\n' }, 'pin 18.17'],
    [{ '.travis.yml': 'node_js:\n  - 14\n  - "lts/*"\n' }, 'pin 14.99.0, pin 999.0.0'],
    [{ 'serverless.yml': 'runtime: nodejs16.x\n', 'action.yml': "using: 'node20'\n" }, 'pin 20.99.0, pin 16.99.0'],
    [{ 'netlify.toml': '[build.environment]\nNODE_VERSION = "18.17.1"\n' }, 'pin 18.17.1'],
    [workflow({ steps: setup('${{ env.NODE }}'), container: 'node:22' }), 'pin 14.99.0, pin 22.99.0'],
    [
      workflow({
        strategy: { matrix: { v: [16, '20.x'], include: [{ v: '18.0.0' }] } },
        steps: setup('${{matrix.v}}'),
      }),
      'pin 16.99.0, pin 20.99.0, pin 18.0.0',
    ],
    [workflow({ strategy: { matrix: '${{ fromJSON(a) }}' }, steps: setup('${{ matrix.v }}') }), ''],
    [{ '.nvmrc': '', '.github/workflows/a.yml': '{', 'app/package.json': { engines: { node: 'new' } } }, ''],
  ];
  for (const [files, expected] of cases) assert.equal(stated(files), expected, JSON.stringify(files));
});
