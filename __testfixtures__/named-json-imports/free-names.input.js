import { name } from './data.json';
import { greeting } from './location.json';
import { version } from './package.json';
import { k } from './conf';
function show(data) {
  console.log(data, name, greeting, version, k);
}
show(0);
