// The floor for any Node tool: walk the tree, and read every script.
const fs = require('node:fs');

let characters = 0;
(function walk(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) walk(path);
    else if (/\.[cm]?[jt]s$/.test(entry.name)) characters += fs.readFileSync(path, 'utf8').length;
  }
})('.');
console.log(characters);
