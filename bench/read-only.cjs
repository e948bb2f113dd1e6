// The floor for any Node tool: walk the tree, and read the kinds of file that a check reads.
const fs = require('node:fs');

let files = 0;
(function walk(folder) {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) {
      if (entry.name !== '.git' && entry.name !== 'node_modules') walk(path);
    } else if (entry.isFile() && /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|html?|mdx)$/.test(entry.name)) {
      fs.readFileSync(path, 'utf8');
      files += 1;
    }
  }
})('.');
console.log(`${files} files`);
