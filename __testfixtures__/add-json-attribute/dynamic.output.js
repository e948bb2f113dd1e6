const { default: a } = await import('./data.json', { with: { type: 'json' } });
const b = (await import(`./locales/${language}.json`, { with: { type: 'json' } })).default;
const c = await import('./locales/' + language + '.json', { with: { type: 'json' } }).then((m) => m.default ?? m);
await import(('./data.json'), { with: { type: 'json' } });
await import('./data.json', { with: { type: 'json' } });
const [{ default: d }] = await Promise.all([
  import(
    /* webpackChunkName: "data" */
    './data.json', { with: { type: 'json' } },
  ),
]);
