import { execFileSync } from 'node:child_process';
import path from 'node:path';

/** One that no browser trusts. Gives its two files. */
export function makeCertificate(folder: string) {
  const files = { cert: path.join(folder, 'test.crt'), key: path.join(folder, 'test.key') };
  const request = ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-subj', '/CN=test'];
  execFileSync('openssl', [...request, '-keyout', files.key, '-out', files.cert], { stdio: 'pipe' });
  return files;
}
