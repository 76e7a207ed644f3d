/** Progress on stderr: a bar in a terminal, and a line for every fifth of the run in a log. */

const WIDTH = 30;

export function durationText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export class ProgressBar {
  private started: number | undefined;
  private logged = 0;

  update(done: number): void {
    this.started ??= performance.now();
    const left =
      done > 0 ? `, ${durationText((((performance.now() - this.started) / 1000) * (1 - done)) / done)} left` : '';
    const filled = Math.round(done * WIDTH);
    const line = `[${'#'.repeat(filled)}${'.'.repeat(WIDTH - filled)}] ${Math.round(100 * done)} %${left}`;
    const fifth = Math.floor(5 * done + 1e-9);
    if (process.stderr.isTTY) process.stderr.write(`\r${line}\x1b[K`);
    else if (fifth > this.logged) process.stderr.write(`${line}\n`);
    this.logged = fifth;
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}
