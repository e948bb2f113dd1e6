const assert = { type: 'json' };
const options = Object.freeze({ assert: { type: 'json' } });
await import('./data.json', { assert: { type: 'json' } });
await import(file, { "assert": { type: 'json' } });
await import(file, { assert });
await import(file, options);
await import(other, options);
await import(file, isJson ? { assert: { type: 'json' } } : undefined);
await import(file, { ...(isJson && { assert: { type: 'json' } }) });
