import a from './data.json' assert { type: 'json', integrity: 'sha384-x' };
import b from './data.json' with { type: 'json', integrity: 'sha384-x' };
