// What --doctor is compared with: read each file of node_modules, and do not even decode it.
const fs = require('node:fs');

let files = 0;
(function walk(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) walk(path);
    else if (entry.isFile()) {
      fs.readFileSync(path);
      files += 1;
    }
  }
})('node_modules');
console.log(`${files} files`);
