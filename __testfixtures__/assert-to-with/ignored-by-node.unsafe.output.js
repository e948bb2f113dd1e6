await import('./m.js', { with: { type: 'json' } });
