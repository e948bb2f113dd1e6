import data from './data.json' with { type: 'module' };
import pkg from './package.json' with {};
