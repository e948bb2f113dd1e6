const assert = { type: 'json' };
const options = Object.freeze({ with: { type: 'json' } });
await import('./data.json', { with: { type: 'json' } });
await import(file, { "with": { type: 'json' } });
await import(file, { with: assert });
await import(file, options);
await import(other, options);
await import(file, isJson ? { with: { type: 'json' } } : undefined);
await import(file, { ...(isJson && { with: { type: 'json' } }) });
