/** The cookie that asks the .NET part to record this browser's page requests. Its value is a token. */
export const STATIC_COOKIE = 'renderscope';

export const newToken = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');

export const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

export const isLoopback = (host: string): boolean => LOOPBACK.includes(host) || host.endsWith('.localhost');
