/** V8's collector trades memory for speed in ways that nearly double the peak of a large run. This holds it back. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

let collect: (() => void) | undefined;

/** For a process that is all ours. A program that imports Presswork keeps its own settings. */
export function tuneCollector(): void {
  // The tools' surfaces keep many small vectors, from which V8 would conclude that all vectors live long. It would then
  // put the short-lived ones of every loop over the elements into its old space, which is seldom swept.
  setFlagsFromString('--no-allocation-site-pretenuring');
  setFlagsFromString('--expose-gc');
  collect = runInNewContext('gc') as () => void;
}

/** Frees dead typed arrays now, of which V8 would let 64 MB pile up. It takes about 30 ms, so it is for large runs. */
export function collectGarbage(): void {
  collect?.();
}
