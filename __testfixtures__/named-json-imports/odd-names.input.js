import { 'a-b' as ab, class as kind, default as all } from './data.json'
;[ab, kind, all.name].forEach((value) => console.log(value))
