await import('./data.json', { assert: { type: 'json' }, with: { type: 'json' } });
await import('./data.json', {
  with: { type: 'json' },
  assert: { type: 'json' },
});
