import a from './data.json' with { type: 'json' };
import b from './data.json' with { type: 'json' };
import c from './data.json' with { type: 'json' };
import d from './data.json' with { type: 'json' };
import e from './data.json' with { type: 'json' };
import f from './data.json' with { type: 'json' };
const { default: g } = await import(`./locales/${'en'}.json`, { with: { type: 'json' } });
console.log(a.name, b.name, c.name, d.name, e.name, f.name, g.hello);
