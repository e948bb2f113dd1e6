import data from './data.json' with { type: 'json' };
import conf from './conf/index.json' with { type: 'json' };
function name() {
  return data.name;
}
if (name()) console.log(name(), conf.k);
