/** Something that the user can put right. It is printed as one line, and the exit status is 2. */
export class InputError extends Error {}

const FILE_ERRORS: Record<string, string | undefined> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOTDIR: 'a part of its path is not a folder',
  ENOSPC: 'the disk is full',
  ELOOP: 'its links go round in a circle',
  EPIPE: 'its reader has gone',
  EROFS: 'the disk is read-only',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? '';

export const fileProblem = (error: unknown): string => FILE_ERRORS[codeOf(error)] ?? String(error);
