import data from './data.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
