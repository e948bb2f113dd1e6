export const options = { with: { type: 'json' } };
await import(file, options);
