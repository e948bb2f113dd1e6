// Commands that never hold a fix back. A missing name costs a hold, but a wrong one breaks a project. So this
// leaves out whatever can start a build that we cannot see, such as python, nx or gulp.

const names = (...groups: string[]): string[] => groups.flatMap((group) => group.trim().split(/\s+/));

/** Commands that do not parse the project's JavaScript. One that they start is judged by itself. */
export const READS_NO_SOURCE: string[] = names(
  // The shell's builtins
  `: [ [[ alias break cd continue declare echo exit export false getopts hash kill let local mapfile popd printf pushd
  pwd read readonly return set shift shopt test trap true type ulimit umask unset wait`,
  // Files and text
  `awk base64 basename cat chgrp chmod chown cmp comm cp cut dd df diff dirname du egrep envsubst expr file find grep
  head jq less ln ls md5sum mkdir mktemp mv od paste patch readlink realpath rg rm rmdir sed seq sha1sum sha256sum
  sha512sum shasum sort sponge stat tail tee touch tr tree truncate uniq wc yq`,
  // Archives and the network
  `7z brotli bzip2 curl gpg gunzip gzip nc ngrok openssl ping rsync scp ssh ssh-add ssh-keyscan tar unzip wget xz zip`,
  // The system, and Windows' own commands
  `addgroup adduser clear date groupadd hostname id killall lsof nproc open pkill ps sleep uname useradd usermod which
  whoami xdg-open yes chcp cls copy del md move rd robocopy xcopy`,
  // Version control, containers and databases
  `gh git git-lfs docker docker-compose helm kubectl podman createdb dropdb mysql pg_isready psql redis-cli sqlite3
  pglite-server`,
  // Package and version managers
  `corepack npm npx pnpm pnpx yarn bunx ni nr nci nlx apk apt apt-get brew choco dnf dpkg pip pip3 yum`,
  // Runners of other scripts
  `concurrently lerna make npm-run-all npm-run-all2 run-p run-s run-script-os turbo wireit`,
  // Launchers of the command in their arguments
  `c8 chokidar command cross-env cross-env-shell dotenv dotenvx env env-cmd exec nice nohup onchange
  start-server-and-test start-test sudo time timeout xargs xvfb-run`,
  // Portable stand-ins for the shell's commands
  `copyfiles cpr cpx cpy del-cli make-dir mkdirp move-file ncp premove replace-in-file rimraf shx trash`,
  // Static file servers, ports and logs
  `browser-sync http-server live-server serve sirv kill-port open-cli wait-on wait-port pino-pretty tap-nyan tap-spec
  @spotlightjs/spotlight`,
  // Git hooks and commit messages
  `commitlint cz czg git-cz husky is-ci lefthook lint-staged nano-staged pinst simple-git-hooks`,
  // Releases
  `auto-changelog bumpp changelogen changelogithub changeset clean-publish commit-and-tag-version conventional-changelog
  gh-pages np ovsx pkg-pr-new release-it semantic-release standard-version vsce`,
  // Dependencies and package.json
  `check-engine installed-check license-checker lockfile-lint ls-engines manypkg ncu npm-check-updates npmPkgJsonLint
  json only-allow patch-package sherif sort-package-json syncpack taze verdaccio vue-demi-switch`,
  // Native modules and installers
  `electron-builder electron-rebuild node-gyp node-gyp-build prebuild-install prebuildify`,
  // Styles, images and built pages
  `cleancss lessc lightningcss node-sass postcss sass stylelint stylus svgo tailwindcss next-sitemap pagefind`,
  // Code made from schemas
  `buf json2ts openapi-typescript paraglide-js prisma protoc`,
  // Checks of other files, and uploads of coverage
  `actionlint codecov coveralls cspell doctoc editorconfig-checker hadolint linkinator markdownlint markdownlint-cli2
  remark shellcheck yamllint zizmor`,
  // The packages of some of these, as npx is given them
  `@changesets/cli @commitlint/cli @inlang/paraglide-js @tailwindcss/cli @vscode/vsce cpy-cli markdownlint-cli
  postcss-cli sirv-cli`,
);

/** Commands that parse source, and take `with` in static and dynamic imports. */
export const TAKES_ATTRIBUTES: string[] = names(
  // Linters and formatters. Tried back to Biome 1.0, dprint's TypeScript plugin 0.88, oxfmt 0.2 and oxlint 0.2.
  `@biomejs/biome biome dprint oxfmt oxlint`,
  // Checks of a package and its imports. Tried back to dependency-cruiser 15, knip 2, madge 6 and publint 0.2.
  `@arethetypeswrong/cli attw depcruise dependency-cruiser jscpd knip madge publint`,
  // These parse with the project's own TypeScript or Svelte, whose rows decide.
  `astro-check svelte-check svelte-kit type-coverage typedoc`,
);
