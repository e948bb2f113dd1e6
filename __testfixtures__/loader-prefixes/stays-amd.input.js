define('name', ['json!./data.json'], function (data) {});
define(function (require) {
  return require('text!./note.txt');
});
require(['jquery', 'json!./data.json'], function () {});
require(['json!api/settings.json'], function () {});
