/** What passes between the studio's server, its page and its worker. */
import type { Packed } from '../output/report/packing.ts';
import type { Page, PageAssets } from '../output/report/page.ts';
import type { Frame, Scene } from '../output/report/scene.ts';

export interface Example {
  readonly name: string;
  readonly title: string;
  readonly text: string;
  /** Their paths under `examples/`. */
  readonly files: readonly string[];
}

/** `library.json`: what the command line reads from its package. */
export interface Library {
  readonly assets: PageAssets;
  readonly shaders: Readonly<Record<string, string>>;
  readonly grades: readonly (readonly [string, string])[];
  readonly examples: readonly Example[];
}

export interface Job {
  readonly type: 'check' | 'run';
  readonly library: Library;
  readonly scenario: { readonly name: string; readonly text: string };
  /** Those that the scenario may name, by their paths. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly backend: 'auto' | 'cpu' | 'gpu';
}

export type Request = Job | { readonly type: 'cancel' };

export type Outcome =
  | { readonly type: 'checked'; readonly page: Page; readonly unused: readonly string[] }
  | { readonly type: 'finished'; readonly page: Page; readonly files: ReadonlyMap<string, Blob> }
  | { readonly type: 'refused'; readonly message: string };

export type News =
  | { readonly type: 'started'; readonly title: string; readonly device: string; readonly scene: Scene }
  | { readonly type: 'frame'; readonly frame: Frame<Packed> }
  | { readonly type: 'progress'; readonly done: number };
