// The floor for any tool that parses with Babel: parse the named files once, and do nothing else.
const fs = require('node:fs');
const { parse } = require('@babel/parser');

for (const file of process.argv.slice(2)) {
  const plugins = ['deprecatedImportAssert', ...(file.endsWith('.ts') ? ['typescript'] : [])];
  parse(fs.readFileSync(file, 'utf8'), { sourceType: 'module', attachComment: false, plugins });
}
