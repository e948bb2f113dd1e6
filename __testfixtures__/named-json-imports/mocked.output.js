import data from './data.json' with { type: 'json' };

const { name } = data;

vi.mock('./data.json', () => ({ name: 'fake' }));
