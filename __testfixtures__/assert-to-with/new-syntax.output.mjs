import defer * as lazy from './data.json' with { type: 'json' };
import source wasm from './m.wasm';
await using file = await open();
