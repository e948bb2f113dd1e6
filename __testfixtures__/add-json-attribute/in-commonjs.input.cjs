module.exports = async () => (await import('./data.json')).default;
