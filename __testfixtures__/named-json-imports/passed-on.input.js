import * as data from './data.json';
export * as all from './data.json';
const load = () => import('./data.json');
const show = (json) => console.log(json.name);
show(data);
show(await load());
show((await load()).default);
