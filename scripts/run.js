// The entry of every npm script. It is plain JavaScript because it runs before any package is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`RenderScope needs Node 20.19 or later, and this is ${process.versions.node}.`);
  process.exit(1);
}

const stamp = path.join(root, 'node_modules', '.renderscope-lock');
const lock = createHash('sha256')
  .update(readFileSync(path.join(root, 'package-lock.json')))
  .digest('hex');
// npm has just installed everything when it runs `prepare`.
const isInstalled =
  existsSync(stamp) && process.env.npm_lifecycle_event !== 'prepare'
    ? readFileSync(stamp, 'utf8') === lock
    : existsSync(path.join(root, 'node_modules', 'tsx'));
if (!isInstalled) {
  console.log('Installing packages…');
  // Through a shell, because npm is a batch file on Windows.
  const { status } = spawnSync('npm ci --include=dev --ignore-scripts', { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync(stamp, lock);

const [task = '', ...args] = process.argv.slice(2);
process.chdir(root);
const { register } = await import('tsx/esm/api');
register();
await import('./tasks.ts').then(({ runTask }) => runTask(task, args));
