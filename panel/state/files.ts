import { signal } from '@preact/signals';
import { messageOf } from '../../common/error-message.ts';
import { FileError, type OpenedFile } from '../../recording/file.ts';
import { readFile } from './read-file.ts';

export type NamedFile = OpenedFile & { name: string };

/** The files that the user has opened. The live recording goes on behind them. */
export class Files {
  /** Shown in place of the live recording. */
  readonly shown = signal<NamedFile | undefined>(undefined);
  /** What the shown recording is compared with. */
  readonly baseline = signal<NamedFile | undefined>(undefined);
  readonly progress = signal<string | undefined>(undefined);
  /** Why the last file was refused. */
  readonly problem = signal<string | undefined>(undefined);
  private reads = 0;

  constructor(private readonly onChange: () => void) {}

  /** Changes nothing unless the whole file can be read. A later call wins over one still under way. */
  async open(file: File, as: 'shown' | 'baseline'): Promise<boolean> {
    const read = ++this.reads;
    const show = (text: string | undefined): void => void (read === this.reads && (this.progress.value = text));
    this.problem.value = undefined;
    show(`Reading ${file.name}…`);
    try {
      const opened = await readFile(file, (share) => show(`Reading ${file.name}… ${Math.round(share * 100)}%`));
      if (read !== this.reads) return false;
      this[as].value = { ...opened, name: file.name };
      this.onChange();
      return true;
    } catch (error) {
      if (read === this.reads)
        this.problem.value = `${file.name} ${error instanceof FileError ? error.message : `cannot be read: ${messageOf(error)}`}.`;
      return false;
    } finally {
      show(undefined);
    }
  }

  close(which: 'shown' | 'baseline'): void {
    this[which].value = undefined;
    this.onChange();
  }
}
