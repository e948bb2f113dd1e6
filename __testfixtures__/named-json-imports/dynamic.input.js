const { name, default: all } = await import('./data.json');
const module = await import('./data.json');
let later;
later = await import('./data.json');
console.log(name, all.name, module.version, module?.['a-b'], later.name, (await import('./data.json')).class);
await import('./data.json').then((m) => console.log(m.name));
await import('./data.json').then(({ version }) => console.log(version));
