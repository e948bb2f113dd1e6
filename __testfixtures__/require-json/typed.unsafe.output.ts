import data from './data.json' with { type: 'json' };
import confJson from './conf/index.json' with { type: 'json' };
import pkgJson from './package.json' with { type: 'json' };
const conf: Conf = confJson;
export const pkg = pkgJson;
console.log(data.missing, conf.k);
