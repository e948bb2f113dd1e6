import pkgJson from '../build/package.json' with { type: 'json' };
export const pkg = pkgJson;
