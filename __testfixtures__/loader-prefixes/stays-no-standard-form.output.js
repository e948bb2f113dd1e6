import classes from 'style-loader!css-loader?modules!./a.css';
import { title } from 'css!./a.css';
import map from 'css!./a.css';
import 'style!css!./imports.css';
import 'style!css!sass!./a.scss';
import config from 'json!yaml!./c.yml';
import other from 'json!./x.data';
console.log(map.locals.title);
