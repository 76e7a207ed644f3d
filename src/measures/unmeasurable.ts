/** The formed part lacks what a measure needs. The message gives the cause and a remedy. */
export class Unmeasurable extends Error {}
