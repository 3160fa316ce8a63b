// The files of one run, and what it has open. Text has one character for each byte.

export interface FileContent {
  bytes: Buffer;
  size: number;
}

export interface OpenMode {
  readonly read: boolean;
  readonly write: boolean;
  readonly append: boolean;
}

/** For all the files of a run together. */
const MOST_BYTES = 2 ** 28;

export class Descriptor {
  ended = false;
  failed = false;
  #position = 0;
  #putBack: number[] = [];

  constructor(
    readonly content: FileContent,
    readonly mode: OpenMode,
    /** Where the bytes go, if not into `content`. */
    readonly console?: "stdout" | "stderr",
  ) {}

  tell(): number {
    return this.#position - this.#putBack.length;
  }

  moveTo(position: number): void {
    this.#position = position;
    this.#putBack = [];
    this.ended = false;
  }

  putBack(byte: number): void {
    this.#putBack.push(byte);
    this.ended = false;
  }

  next(): number | undefined {
    if (this.#putBack.length > 0) return this.#putBack.pop();
    if (!this.mode.read) this.failed = true;
    else if (this.#position < this.content.size) return this.content.bytes[this.#position++];
    else this.ended = true;
    return undefined;
  }

  /** Up to `most` bytes, and none after `last`. */
  read(most: number, last?: string): string {
    let text = "";
    while (text.length < most) {
      const byte = this.next();
      if (byte === undefined) break;
      text += String.fromCharCode(byte);
      if (byte === last?.charCodeAt(0)) break;
    }
    return text;
  }
}

export function reading(text: string): Descriptor {
  const content = { bytes: Buffer.from(text, "latin1"), size: text.length };
  return new Descriptor(content, { read: true, write: false, append: false });
}

function printing(console: "stdout" | "stderr"): Descriptor {
  const content = { bytes: Buffer.alloc(0), size: 0 };
  return new Descriptor(content, { read: false, write: true, append: false }, console);
}

export class Files {
  readonly named = new Map<string, FileContent>();
  /** By number. */
  readonly open: (Descriptor | undefined)[] = [reading(""), printing("stdout"), printing("stderr")];
  #allocated = 0;

  /** False if there is no room. */
  write(descriptor: Descriptor, text: string): boolean {
    if (text === "") return true;
    const { content } = descriptor;
    const start = descriptor.mode.append ? content.size : Math.max(0, descriptor.tell());
    const end = start + text.length;
    if (end > content.bytes.length) {
      const growth = 2 * end - content.bytes.length;
      if (this.#allocated + growth > MOST_BYTES) return false;
      this.#allocated += growth;
      content.bytes = Buffer.concat([content.bytes], 2 * end);
    }
    if (start > content.size) content.bytes.fill(0, content.size, start);
    content.bytes.write(text, start, "latin1");
    content.size = Math.max(content.size, end);
    descriptor.moveTo(end);
    return true;
  }
}
