export const options = { assert: { type: 'json' } };
await import(file, options);
