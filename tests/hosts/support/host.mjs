import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { browserFlags, findBrowser } from '../../../scripts/browser.cjs';
import { envWithNode } from '../../../scripts/platforms/find-node.mjs';
import { listFiles } from '../../../lib/files.js';
import { commitAll } from './package.mjs';
import { eventually, freePort, run, start } from './shell.mjs';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));

/**
 * A newly generated Ember app named `host`, outside this repository.
 * With KEEP_HOSTS=folder it is generated once, kept there, and reset for each run.
 */
export class Host {
  constructor({ label, generate, isVite = false, packageManager = 'npm' }) {
    Object.assign(this, { generate, isVite, packageManager });
    // A build may hold its own path, so the folder is not named after the addon.
    this.scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `host-${label}-`)));
    this.parent = process.env.KEEP_HOSTS
      ? path.resolve(process.env.KEEP_HOSTS, label)
      : this.scratch;
    this.root = path.join(this.parent, 'host');
    this.dist = path.join(this.root, 'dist');
    this.env = { PATH: `${this.scratch}/bin${path.delimiter}${process.env.PATH}` };
  }

  async create() {
    // Testem looks for google-chrome, and the TypeScript host for pnpm.
    this.addCommand('google-chrome', [findBrowser(), '--headless', ...browserFlags]);
    this.addCommand('pnpm', ['npx', '--yes', 'pnpm@10']);
    if (this.has('.git')) {
      await this.run('git', 'checkout', '.');
      await this.run('git', 'clean', '-fdq');
      fs.rmSync(path.join(this.root, 'node_modules/ember-cli-morgana'), {
        recursive: true,
        force: true,
      });
      return;
    }
    fs.mkdirSync(this.parent, { recursive: true });
    await run([...this.generate, '--skip-git', '--skip-npm'], { cwd: this.parent, env: this.env });
    // Lets a test give the app settings without editing it again.
    this.edit(
      'config/environment.js',
      '  return ENV;',
      "  return Object.assign(ENV, JSON.parse(process.env.HOST_ENV ?? '{}'));",
    );
    this.pinWebpack();
    // A new app takes the newest packages, which a registry may list a moment apart.
    const install = () => this.run(this.packageManager, 'install');
    await install().catch(() => sleep(60_000).then(install));
    await commitAll(this.root);
  }

  /**
   * webpack 5.114 minifies texts into backticks, in which ember-auto-import 2.13.1 does not find its
   * own markers. That breaks the production build of any classic app, with or without this addon.
   */
  pinWebpack() {
    const manifest = this.read('package.json');
    this.write('package.json', manifest.replace(/"webpack": "[^"]*"/, '"webpack": "~5.113.0"'));
  }

  addCommand(name, command) {
    const words = command.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');
    fs.mkdirSync(path.join(this.scratch, 'bin'), { recursive: true });
    fs.writeFileSync(path.join(this.scratch, 'bin', name), `#!/bin/sh\nexec ${words} "$@"\n`, {
      mode: 0o755,
    });
  }

  discard() {
    fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  /** The same app, whose commands see `settings` added to its ENV. */
  with(settings) {
    const env = { ...this.env, HOST_ENV: JSON.stringify(settings) };
    return Object.create(this, { env: { value: env } });
  }

  /** The same app, whose commands run on another version of Node. */
  onNode(version) {
    return Object.create(this, { env: { value: envWithNode(version, this.env) } });
  }

  run(...command) {
    return run(command, { cwd: this.root, env: this.env });
  }

  ember(...args) {
    return this.run('node_modules/.bin/ember', ...args);
  }

  /** Without the fixer that Ember CLI runs afterwards, which would hide badly written output. */
  blueprint(...args) {
    return this.ember(...args, '--lint-fix=false');
  }

  /** Runs the app's own test command and checks that exactly `count` tests pass. */
  async test(count, ...emberArgs) {
    const output = await (this.isVite
      ? this.run(this.packageManager, 'test')
      : this.ember('test', '--test-port', await freePort(), ...emberArgs));
    assert.match(output, new RegExp(`^# pass +${count}$`, 'm'));
  }

  /** Builds a classic app's tests on an old Node. Today's Testem can run them only on a later one. */
  async testBuiltOnNode(version, count) {
    await this.onNode(version).build('test');
    await this.test(count, '--path', this.dist);
  }

  /** Builds into dist/ and gives the text of everything there. */
  async build(environment = 'production') {
    fs.rmSync(this.dist, { recursive: true, force: true });
    await (this.isVite
      ? this.run('node_modules/.bin/vite', 'build', '--mode', environment)
      : this.ember('build', '--environment', environment));
    return Object.values(this.contents('dist')).join('\n');
  }

  /** Starts the development server, for as long as the test `t` runs, and gives its URL. */
  async serve(t, ...args) {
    const port = await freePort();
    const command = this.isVite
      ? ['node_modules/.bin/vite', '--strictPort']
      : ['node_modules/.bin/ember', 'serve'];
    const job = start([...command, '--host', '127.0.0.1', '--port', port, ...args], {
      cwd: this.root,
      env: this.env,
    });
    t.after(job.stop);
    const ready = this.isVite ? /Local: +http/ : /Serving on http/;
    await eventually(() => assert.match(job.output, ready), { giveUp: () => job.hasEnded });
    return `http://127.0.0.1:${port}/`;
  }

  has(file) {
    return fs.existsSync(path.join(this.root, file));
  }

  read(file) {
    return fs.readFileSync(path.join(this.root, file), 'utf8');
  }

  /** The text of each file under `folder`, by its path. */
  contents(folder) {
    const files = listFiles(path.join(this.root, folder));
    return Object.fromEntries(files.map((file) => [file, this.read(`${folder}/${file}`)]));
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(path.join(this.root, file)), { recursive: true });
    fs.writeFileSync(path.join(this.root, file), text);
  }

  edit(file, from, to) {
    const text = this.read(file);
    assert.ok(text.includes(from), `${file} holds ${from}`);
    this.write(
      file,
      text.replace(from, () => to),
    );
  }

  move(from, to) {
    fs.renameSync(path.join(this.root, from), path.join(this.root, to));
  }

  remove(file) {
    fs.rmSync(path.join(this.root, file), { recursive: true });
  }

  /** Copies a folder of tests/hosts/fixtures over the app. */
  add(fixture, to = '.') {
    fs.cpSync(path.join(FIXTURES, fixture), path.join(this.root, to), { recursive: true });
  }
}
