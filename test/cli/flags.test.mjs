import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NEW, OLD, repository } from '../support/project.mjs';

test('a switch with any value but true or false is wrong usage, and nothing is written', () => {
  const folder = repository({ 'src/a.js': OLD });
  const spellings = {
    '--diff=out.patch': '--diff > out.patch',
    '--check=src': '--check src',
    '--check=True': '--check',
    '--check=': '--check',
    '--dry-run=1': '--dry-run',
    '--doctor=1': '--doctor',
    '--staged=1': '--staged',
    '--help=1': '--help',
    '--assumeEsm=yes': '--assumeEsm',
    '--unsafe=0': '--unsafe=false',
    '--check=No': '--check=false',
    '--no-check=false': '--no-check',
  };
  for (const [written, meant] of Object.entries(spellings)) {
    const { status, stderr } = folder.cli([written]);
    assert.deepEqual([status, folder.read('src/a.js')], [2, OLD], written);
    assert.ok(stderr.includes(`Write \`${meant}\``), stderr);
  }
  assert.deepEqual([folder.cli(['--check=true']).status, folder.read('src/a.js')], [1, OLD]);
  assert.deepEqual([folder.cli(['--check=false']).status, folder.read('src/a.js')], [0, NEW]);
});

test('a preview flag that npm keeps for itself writes nothing, whatever its value', () => {
  const folder = repository({ 'a.js': OLD });
  for (const env of [{ npm_config_check: 'src' }, { npm_config_dry_run: '1' }, { npm_config_doctor: 'true' }]) {
    assert.deepEqual([folder.cli([], { env }).status, folder.read('a.js')], [1, OLD]);
  }
});
