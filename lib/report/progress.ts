import { isTerminal, print, STDERR } from './terminal';

const QUIET_MS = 1000;
const INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** One line on standard error, rewritten in place, for a run that takes long enough to need it. */
export class Progress {
  private due = Date.now() + QUIET_MS;
  private isShown = false;
  private readonly canShow = process.env.TERM !== 'dumb' && isTerminal(STDERR);

  constructor(private readonly label = '') {}

  update(done: number, total: number): void {
    if (Date.now() < this.due || !this.canShow) return;
    this.due = Date.now() + INTERVAL_MS;
    this.isShown = true;
    print(STDERR, `${CLEAR_LINE}${this.label}${done} of ${total} files`);
  }

  clear(): void {
    if (this.isShown) print(STDERR, CLEAR_LINE);
  }
}
