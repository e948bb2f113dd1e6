import data from './data.json' with { type: 'json' };
import confJson from './conf/index.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
data.list.sort();
export const conf = confJson;
use(pkg);
