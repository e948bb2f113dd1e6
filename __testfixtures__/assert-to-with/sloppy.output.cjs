with (Math) var n = 010;
if (!n) return;
module.exports = () => import('./data.json', { with: { type: 'json' } });
