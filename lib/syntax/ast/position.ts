/** The location of a node. Lines count from 1; columns count UTF-16 code units from 0; the end is exclusive. */
export interface Position {
  readonly lineno: number;
  readonly colOffset: number;
  readonly endLineno: number;
  readonly endColOffset: number;
}
