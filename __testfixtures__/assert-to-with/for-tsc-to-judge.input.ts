import data from './data.json' assert { type: 'json' };
class Unextended { override name = data.name; }
