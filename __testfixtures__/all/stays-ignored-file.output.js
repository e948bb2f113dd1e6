// import-attributes-ignore-file: a sample of the old syntax
import a from './data.json' assert { type: 'json' };
