const prefix = 'v'
import { version } from "./data.json"
;[version].forEach((value) => console.log(prefix + value))
