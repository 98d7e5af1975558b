/** One line of the report. `problem` is null when it passed. */
export interface Check {
  name: string;
  problem: string | null;
}
