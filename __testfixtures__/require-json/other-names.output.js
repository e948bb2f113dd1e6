import data from './data.json' with { type: 'json' }
import conf from './conf/index.json' with { type: 'json' }
const n = 1
console.log(data.name, conf.k, n)
console.log(data.version)
