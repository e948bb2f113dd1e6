import module, { createRequire as make } from 'module'
const load = make(import.meta.url), n = 1
const { createRequire } = await import('node:module')
console.log(load('./data.json').name, module.createRequire(import.meta.url)('./conf').k, n)
console.log(createRequire(import.meta.filename)('./data.json').version)
