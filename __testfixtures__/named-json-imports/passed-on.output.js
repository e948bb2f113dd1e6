import data from './data.json' with { type: 'json' };
export { default as all } from './data.json' with { type: 'json' };
const load = () => import('./data.json', { with: { type: 'json' } }).then((json) => ({ ...json.default, default: json.default }));
const show = (json) => console.log(json.name);
show(data);
show(await load());
show((await load()).default);
