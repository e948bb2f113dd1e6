await import('./m.js', { assert: { type: 'json' } });
