import defer * as lazy from './data.json' assert { type: 'json' };
import source wasm from './m.wasm';
await using file = await open();
