// Real package managers, for the field tests.
import fs from 'node:fs';
import path from 'node:path';
import { NODE_22 } from './hosts.mjs';
import { Folder } from './project.mjs';

const managers = new Folder({ 'package.json': {} });
const registry = managers.succeed('npm', ['config', 'get', 'registry']).trim();

/** Each is its makers' own package, with the path of its program below node_modules. */
const PROGRAMS = {
  'pnpm 9': ['pnpm@9', /^manager\/bin\/pnpm\.cjs$/],
  'pnpm 10': ['pnpm@10', /^manager\/bin\/pnpm\.cjs$/],
  'yarn 1': ['yarn@1', /^manager\/bin\/yarn\.js$/],
  'yarn 3': ['@yarnpkg/cli-dist@3', /^manager\/bin\/yarn\.js$/],
  'yarn 4': ['@yarnpkg/cli-dist@4', /^manager\/bin\/yarn\.js$/],
  bun: ['bun@1', /^@oven\/bun-[a-z]+-[a-z\d]+\/bin\/bun$/],
  deno: ['deno@2', /^@deno\/[^/]+\/deno$/],
};

/** An environment with that package manager and Node 22 on PATH, in which no dependency's install script runs. */
export function environmentOf(manager) {
  const bin = managers.path(manager.replace(' ', '-'));
  if (PROGRAMS[manager] && !fs.existsSync(bin)) {
    const [specifier, pattern] = PROGRAMS[manager];
    managers.succeed('npm', ['install', '--ignore-scripts', '--prefix', bin, `manager@npm:${specifier}`]);
    const modules = path.join(bin, 'node_modules');
    const program = path.join(
      modules,
      fs.readdirSync(modules, { recursive: true }).find((name) => pattern.test(name)),
    );
    fs.chmodSync(program, 0o755);
    fs.symlinkSync(program, path.join(bin, manager.split(' ')[0]));
  }
  const berry = {
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_SCRIPTS: 'false',
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
  };
  return {
    PATH: [bin, path.dirname(NODE_22), process.env.PATH].join(path.delimiter),
    CI: '',
    npm_config_registry: registry,
    npm_config_ignore_scripts: 'true',
    npm_config_audit: 'false',
    ...(manager === 'yarn 1' && { YARN_REGISTRY: registry, YARN_IGNORE_SCRIPTS: 'true' }),
    ...(/yarn [34]/.test(manager) && berry),
    DENO_DIR: managers.path('deno-cache'),
    DENO_NO_UPDATE_CHECK: '1',
    DO_NOT_TRACK: '1',
  };
}
