require(['json!./data.json'], function (data) {
  console.log(data.name);
});
require(['json!./data.json', 'json!./location.json'], (data, place) => console.log(data.version, place.greeting));
require(['json!./data.json', 'json!./location.json'], console.log, console.error);
