import data from './data.json' with { type: 'json' };
export declare const title: typeof data.name;
