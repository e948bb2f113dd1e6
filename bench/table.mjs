/** Prints a Markdown table that is aligned for a terminal too. The first row is its head. */
export function printTable(rows) {
  const cells = rows.map((row) => rows[0].map((_, column) => String(row[column] ?? '')));
  const widths = cells[0].map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const padded = cells.map((row) =>
    row.map((cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])),
  );
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column === 0 ? '-' : ':'));
  console.log(`${[padded[0], rule, ...padded.slice(1)].map((row) => `| ${row.join(' | ')} |`).join('\n')}\n`);
}

export const milliseconds = ({ time }) => `${time.toFixed(0)} ms`;

export const against = (value, target) =>
  target === undefined ? '' : `${target}, ${value <= target ? 'met' : 'MISSED'}`;
