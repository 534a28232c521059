/** The cookie that asks the .NET part to record this browser's page requests. Its value is a token. */
export const STATIC_COOKIE = 'renderscope';

export const newToken = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
