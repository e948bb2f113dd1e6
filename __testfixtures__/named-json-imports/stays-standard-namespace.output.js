import * as data from './data.json' with { type: 'json' };
use(data, import('./data.json', { with: { type: 'json' } }));
