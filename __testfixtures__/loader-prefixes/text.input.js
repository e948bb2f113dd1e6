import a from '!!raw-loader!./a.css';
import b from 'text!./note.txt';
const c = require('raw!./note.txt').default;
