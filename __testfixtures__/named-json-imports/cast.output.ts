import data from './data.json' with { type: 'json' };
console.log((data as any).name, (data as any).version);
