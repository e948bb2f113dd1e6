import a from './a.css' with { type: 'text' };
import b from './note.txt' with { type: 'text' };
import c from './note.txt' with { type: 'text' };
