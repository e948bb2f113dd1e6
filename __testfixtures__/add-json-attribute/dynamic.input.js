const { default: a } = await import('./data.json');
const b = (await import(`./locales/${language}.json`)).default;
const c = await import('./locales/' + language + '.json').then((m) => m.default ?? m);
await import(('./data.json'));
await import('./data.json', {});
const [{ default: d }] = await Promise.all([
  import(
    /* webpackChunkName: "data" */
    './data.json',
  ),
]);
