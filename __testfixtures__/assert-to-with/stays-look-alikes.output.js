import assert from 'node:assert'
import 'node:os'
assert({ type: 'json' })
const options = { assert: { type: 'json' } };
const text = "import d from './data.json' assert { type: 'json' }";
// import d from './data.json' assert { type: 'json' }
await import(file, isNew ? { with: { type: 'json' } } : { assert: { type: 'json' } });
