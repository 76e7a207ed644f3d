/** What a scenario can ask of an element. Each entry of the catalogue lists those that it offers. */
export type Capability =
  /** A blank of metal can be made of it. */
  | 'forming'
  /** A blank of composite can be made of it, also as a stack and with a temperature. */
  | 'composites'
  /** A blank of it can be refined and trimmed: its history can be copied to a part of its cell. */
  | 'remeshing'
  /** A blank of it can take its mesh from a file. */
  | 'mesh-file'
  /** A blank of it can be tailored, with regions of their own thickness or material. */
  | 'regions'
  /** A blank of it feels its weight, in a form stage and in a gravity stage. */
  | 'gravity'
  /** A blank of it can be formed by a gas or a fluid. */
  | 'pressure'
  /** A stage's `hourglassDamping` acts on it. */
  | 'hourglass-damping'
  /** Structural stages can take over a metal that was formed with it. */
  | 'loading-formed-metal'
  /** Structural stages can take over a composite that was formed with it. */
  | 'loading-formed-composite'
  /** A structure can be made of it. */
  | 'structures'
  /** A structure of it can be made from a part that was formed with another element. */
  | 'formed-parts'
  /** A structure of it can have an offset, a failure criterion, temperatures and conduction. */
  | 'plate-sections';
