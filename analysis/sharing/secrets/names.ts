import { lettersOf, looksSecret } from '../../../protocol/secret-names.ts';

/** These say something about a secret, and are shown on the page. */
const ABOUT_A_SECRET =
  /(label|placeholder|message|error|hint|title|icon|class|style|type|url|id|name|prompt|caption)s?$/;
/** Too short to be looked for inside other names. */
const SHORT_NAMES = /^(sig|signature|pass|pin|otp|cvc|cvv)$/;

/** Whether what stands under this name is the secret itself. */
export const holdsSecret = (name: string | null | undefined): boolean =>
  SHORT_NAMES.test(lettersOf(name)) || (looksSecret(name) && !ABOUT_A_SECRET.test(lettersOf(name)));
