// import-attributes-ignore: the old build reads this
import a from './data.json' assert { type: 'json' };
import b from './data.json' assert { type: 'json' };
/* import-attributes-ignore */
export function load() {
  return import('./data.json', { assert: { type: 'json' } });
}
