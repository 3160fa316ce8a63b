/** A place as a user names it. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** From `offset` on, lines are numbered from `line` and belong to `file`. */
interface LineMarker {
  readonly offset: number;
  readonly file: string;
  readonly line: number;
}

/** The decoded text of one file. Offsets are indices into `text`, and lines end with "\n". */
export class SourceFile {
  readonly path: string;
  readonly text: string;
  readonly #markers: LineMarker[] = [];
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  /**
   * Records a `#line` directive: the line that starts at `offset` is line `line` of `file`.
   * Markers come in order; those met again when a header is re-read are ignored.
   */
  addLineMarker(offset: number, line: number, file: string = this.locate(offset).file): void {
    const last = this.#markers.at(-1);
    if (last === undefined || last.offset < offset) this.#markers.push({ offset, file, line });
  }

  /** The place of `offset`, honouring `#line` markers. */
  locate(offset: number): Location {
    const index = this.#lineIndex(offset);
    const column = offset - (this.#starts()[index] ?? 0) + 1;
    const markers = this.#markers;
    const marker = markers[lastAtMost(markers.length, (i) => markers[i]?.offset ?? 0, offset)];
    if (marker === undefined) return { file: this.path, line: index + 1, column };
    const line = marker.line + index - this.#lineIndex(marker.offset);
    return { file: marker.file, line, column };
  }

  /** The text of the line that holds `offset`, without its line break. */
  lineAt(offset: number): string {
    const start = this.#starts()[this.#lineIndex(offset)] ?? 0;
    const end = this.text.indexOf("\n", start);
    return this.text.slice(start, end < 0 ? this.text.length : end).replace(/\r$/, "");
  }

  #lineIndex(offset: number): number {
    const starts = this.#starts();
    return lastAtMost(starts.length, (i) => starts[i] ?? 0, offset);
  }

  // Built on first use, since nothing is ever reported about most headers.
  #starts(): readonly number[] {
    if (this.#lineStarts === undefined) {
      this.#lineStarts = [0];
      for (let i = this.text.indexOf("\n"); i >= 0; i = this.text.indexOf("\n", i + 1)) {
        this.#lineStarts.push(i + 1);
      }
    }
    return this.#lineStarts;
  }
}

/** The last index whose key is at most `value` in an ascending sequence, or -1. */
function lastAtMost(length: number, keyAt: (index: number) => number, value: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
