await import('./data.json', { with: { type: 'json' } });
await import('./data.json', {
  with: { type: 'json' },
});
