import { plain, tell } from './output';

const WIDTH = 20;

/** A bar on standard error. Where that is a file or a pipe, a line at each tenth. */
export class ProgressBar {
  private tenths = 0;

  show(progress: number, text: string): void {
    const filled = Math.round(progress * WIDTH);
    const line = `[${'#'.repeat(filled)}${'-'.repeat(WIDTH - filled)}] ${Math.floor(progress * 100)} % ${text}`;
    if (process.stderr.isTTY)
      process.stderr.write(`\r${plain(line).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    else if (Math.floor(progress * 10) > this.tenths) tell(line);
    this.tenths = Math.max(this.tenths, Math.floor(progress * 10));
  }

  interject(message: string): void {
    this.clear();
    tell(message);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
