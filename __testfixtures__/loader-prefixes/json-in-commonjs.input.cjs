module.exports = require('json!./data.json');
