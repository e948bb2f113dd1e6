let options;
if (isJson) options = { with: { type: 'json' } };
await import(file, options);
export const load = (file, given = { with: { type: 'json' } }) => import(file, given);
