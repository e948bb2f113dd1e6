import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './project.mjs';

const FIXTURES = path.join(ROOT, '__testfixtures__');

/** CONTRIBUTING.md explains the names. */
export const fixtures = fs
  .readdirSync(FIXTURES)
  .filter((transform) => transform !== 'project')
  .flatMap((transform) => {
    const read = (name) => fs.readFileSync(path.join(FIXTURES, transform, name), 'utf8');
    const findings = JSON.parse(read('findings.json'));
    return fs
      .readdirSync(path.join(FIXTURES, transform))
      .filter((name) => name.includes('.input.'))
      .map((name) => ({
        transform,
        name,
        input: read(name),
        output: read(name.replace('.input.', '.output.')),
        findings: findings[name],
        only: transform === 'all' ? [] : [transform],
        unsafe: name.includes('.unsafe.') || name.startsWith('stays-'),
      }));
  });
