import dataJson from './data.json' with { type: 'json' };
import locationJson from './location.json' with { type: 'json' };
import pkg from './package.json' with { type: 'json' };
import conf from './conf/index.json' with { type: 'json' };

const { name } = dataJson;
const { greeting } = locationJson;
const { version } = pkg;
const { k } = conf;

function show(data) {
  console.log(data, name, greeting, version, k);
}
show(0);
