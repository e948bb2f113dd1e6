import('./data.json', { with: { type: 'json' } }).then((m) => m.default).then(function (data) {
  console.log(data.name);
});
Promise.all([import('./data.json', { with: { type: 'json' } }).then((m) => m.default), import('./location.json', { with: { type: 'json' } }).then((m) => m.default)]).then(([data, place]) => console.log(data.version, place.greeting));
Promise.all([import('./data.json', { with: { type: 'json' } }).then((m) => m.default), import('./location.json', { with: { type: 'json' } }).then((m) => m.default)]).then((values) => (console.log)(...values), console.error);
