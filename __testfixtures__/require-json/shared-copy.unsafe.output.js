import confJson from './conf/index.json' with { type: 'json' };
import data from './data.json' with { type: 'json' };
data.list.sort();
export const conf = confJson;
import pkg from './package.json' with { type: 'json' };
use(pkg);
