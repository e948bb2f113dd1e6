module.exports = async () => (await import('./data.json', { with: { type: 'json' } })).default;
