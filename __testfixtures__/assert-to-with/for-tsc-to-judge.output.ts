import data from './data.json' with { type: 'json' };
class Unextended { override name = data.name; }
