const { default: { name }, default: all } = await import('./data.json', { with: { type: 'json' } });
const module = await import('./data.json', { with: { type: 'json' } });
let later;
later = await import('./data.json', { with: { type: 'json' } });
console.log(name, all.name, module.default.version, module?.default['a-b'], later.default.name, (await import('./data.json', { with: { type: 'json' } })).default.class);
await import('./data.json', { with: { type: 'json' } }).then((m) => console.log(m.default.name));
await import('./data.json', { with: { type: 'json' } }).then(({ default: { version } }) => console.log(version));
