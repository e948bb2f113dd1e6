let options;
if (isJson) options = { assert: { type: 'json' } };
await import(file, options);
export const load = (file, given = { assert: { type: 'json' } }) => import(file, given);
