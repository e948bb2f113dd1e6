import { LOAD, NAMED, NESTED, READ, READ_MANIFEST, testEvidence } from '../../support/evidence.mjs';
import { CREATE_REQUIRE, NEW } from '../../support/project.mjs';

testEvidence({
  'a changed require': [READ, { 'b.js': `${CREATE_REQUIRE}require('./data.json').name = 'b';${LOAD}` }, 'b.js'],
  'a changed require of a computed path': [
    `${READ}\n${CREATE_REQUIRE}export const set = (file) => { require(\`./\${file}.json\`).name = 'b'; };`,
    {},
    'a.js',
  ],
  'a changed import': [READ, { 'b.js': `${NEW}data.name = 'b';${LOAD}` }, 'b.js'],
  'an import that is only read': [READ, { 'b.js': `${NEW}console.log(data.name);${LOAD}` }],
  'a changed import in another program': [READ, { 'b.js': `${NEW}data.name = 'b';` }],
  'a package.json that is passed to other code': [
    READ_MANIFEST,
    { 'b.js': `${NEW.replace('data.', 'package.')}use(data);${LOAD}` },
    'b.js',
  ],
  'an assignment to an imported key': [NAMED, { 'a.test.js': `${NEW}data.name = 'b';${LOAD}` }, 'a.test.js'],
  'the same, through a type': [NAMED, { 'a.test.ts': `${NEW}(data as any)['name']='b';${LOAD}` }, 'a.test.ts'],
  'the same, to a required file': [
    NAMED,
    { 'a.test.js': "const data = require('./data.json');\ndata.name = 'b';\nrequire('./a.js');" },
    'a.test.js',
  ],
  'a compound assignment': [NAMED, { 'b.js': `${NEW}data.name += '!';${LOAD}` }, 'b.js'],
  'Object.assign': [NAMED, { 'b.js': `${NEW}Object.assign(data, other);${LOAD}` }, 'b.js'],
  'the whole object, passed on': [NAMED, { ...NESTED, 'b.js': `${NEW}use(data);${LOAD}` }, 'b.js'],
  'the object under a key, passed on': [NAMED, { ...NESTED, 'b.js': `${NEW}use(data.theme);${LOAD}` }],
  'the same, for a read': [READ, { ...NESTED, 'b.js': `${NEW}use(data.theme);${LOAD}` }, 'b.js'],
  'an assignment to another object': [NAMED, { 'a.test.js': `${NEW}other.name = data.name;${LOAD}` }],
  'an assignment in another program': [NAMED, { 'b.js': `${NEW}data.name = 'b';` }],
});
