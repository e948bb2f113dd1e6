import data from "./data.json" with { type: "json" }

const { version } = data

const prefix = 'v'
;[version].forEach((value) => console.log(prefix + value))
