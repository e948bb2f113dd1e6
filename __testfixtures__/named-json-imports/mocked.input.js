import { name } from './data.json';
vi.mock('./data.json', () => ({ name: 'fake' }));
