import 'style!css!./a.css';
import './styles/base.css!';
import os from 'node:os';
export function theme() {
  require('!style-loader!css-loader!./a.css');
  import('css!./styles/base');
}
