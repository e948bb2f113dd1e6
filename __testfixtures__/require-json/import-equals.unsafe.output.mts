import data from './data.json' with { type: 'json' };
import confJson from './conf/index.json' with { type: 'json' };
export const conf = confJson;
export default data.name;
