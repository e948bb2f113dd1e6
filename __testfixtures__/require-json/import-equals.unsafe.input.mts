import data = require('./data.json');
export import conf = require('./conf/index.json');
export default data.name;
