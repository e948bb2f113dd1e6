import all from './data.json' with { type: 'json' }

const { 'a-b': ab, class: kind } = all

;[ab, kind, all.name].forEach((value) => console.log(value))
