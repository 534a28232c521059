import { signal } from '@preact/signals';
import { messageOf } from '../../common/error-message.ts';
import { FileError, type OpenedFile } from '../../recording/file.ts';
import { readFile } from './read-file.ts';

export type NamedFile = OpenedFile & { name: string };

const percent = (share: number): number => Math.round(share * 100);

const refusalText = (error: unknown): string =>
  error instanceof FileError ? error.message : `cannot be read: ${messageOf(error)}`;

/** The files that the user has opened. The live recording goes on behind them. */
export class Files {
  /** Shown in place of the live recording. */
  readonly shown = signal<NamedFile | undefined>(undefined);
  /** What the shown recording is compared with. */
  readonly baseline = signal<NamedFile | undefined>(undefined);
  readonly progress = signal<string | undefined>(undefined);
  /** Why the last file was refused. */
  readonly problem = signal<string | undefined>(undefined);
  private latestRead = 0;

  constructor(private readonly onChange: () => void) {}

  /** Changes nothing unless the whole file can be read. A later call wins over one still under way. */
  async open(file: File, as: 'shown' | 'baseline'): Promise<boolean> {
    this.latestRead++;
    const read = this.latestRead;
    const isLatest = (): boolean => read === this.latestRead;
    const showProgress = (text: string | undefined): void => {
      if (isLatest()) this.progress.value = text;
    };
    this.problem.value = undefined;
    showProgress(`Reading ${file.name}…`);
    try {
      const opened = await readFile(file, (share) => showProgress(`Reading ${file.name}… ${percent(share)}%`));
      if (!isLatest()) return false;
      this[as].value = { ...opened, name: file.name };
      this.onChange();
      return true;
    } catch (error) {
      if (isLatest()) this.problem.value = `${file.name} ${refusalText(error)}.`;
      return false;
    } finally {
      showProgress(undefined);
    }
  }

  close(which: 'shown' | 'baseline'): void {
    this[which].value = undefined;
    this.onChange();
  }
}
