// Files and streams. They live in the run's own memory: a run starts with no file and an empty
// standard input, and never touches the user's files. Nothing is buffered.
import { misuse } from "../outcome.js";
import { NOTHING } from "../values.js";
import type { Call, Native, Natives } from "./call.js";
import { Descriptor, type FileContent, type OpenMode } from "./descriptors.js";

/** A `FILE *` is an address at which there is no object, and stands for a descriptor. */
export const STREAMS = { stdin: 0x8000, stdout: 0x8100, stderr: 0x8200 } as const;
const STREAM_STEP = STREAMS.stdout - STREAMS.stdin;
const MOST_DESCRIPTORS = 128;

export const EOF = -1;
const ERRORS = { ENOENT: 2, EBADF: 9, EEXIST: 17, EINVAL: 22, EMFILE: 24, ENOSPC: 28, ESPIPE: 29 };

function fail(call: Call, error: keyof typeof ERRORS): number {
  call.machine.setError(ERRORS[error]);
  return -1;
}

const numberOf = (stream: number): number => (stream - STREAMS.stdin) / STREAM_STEP;
const streamOf = (number: number): number =>
  number < 0 ? 0 : STREAMS.stdin + number * STREAM_STEP;

export function streamAt(call: Call, stream: number): Descriptor {
  const found = call.machine.library.files.open[numberOf(stream)];
  return found ?? misuse("invalid-pointer", "is given a stream that is not open");
}

/** Gives how many bytes were written, or -1. */
export function writeTo(call: Call, descriptor: Descriptor, bytes: string): number {
  const { console, mode } = descriptor;
  if (mode.write && console !== undefined) call.machine.print(console, bytes);
  else if (!mode.write || !call.machine.library.files.write(descriptor, bytes)) {
    descriptor.failed = true;
    return fail(call, mode.write ? "ENOSPC" : "EBADF");
  }
  return bytes.length;
}

function install(call: Call, content: FileContent, mode: OpenMode): number {
  const { open } = call.machine.library.files;
  const number = open.includes(undefined) ? open.indexOf(undefined) : open.length;
  if (number >= MOST_DESCRIPTORS) return fail(call, "EMFILE");
  open[number] = new Descriptor(content, mode);
  return number;
}

/** The flags of `open`, as Linux numbers them. */
const O = { WRONLY: 1, RDWR: 2, ACCMODE: 3, CREAT: 64, EXCL: 128, TRUNC: 512, APPEND: 1024 };

function openFile(call: Call, path: string, flags: number): number {
  const { named } = call.machine.library.files;
  let content = named.get(path);
  if (content === undefined) {
    if (!(flags & O.CREAT) || path === "") return fail(call, "ENOENT");
    named.set(path, (content = { bytes: Buffer.alloc(0), size: 0 }));
  } else if (flags & O.CREAT && flags & O.EXCL) return fail(call, "EEXIST");
  if (flags & O.TRUNC) content.size = 0;
  const access = flags & O.ACCMODE;
  const append = (flags & O.APPEND) !== 0;
  return install(call, content, { read: access !== O.WRONLY, write: access !== 0, append });
}

function flagsOf(mode: string): number {
  if (!/^[rwa]/.test(mode)) misuse("invalid-argument", "is given no valid mode");
  const access = mode.includes("+") ? O.RDWR : mode[0] === "r" ? 0 : O.WRONLY;
  if (mode[0] === "r") return access;
  const exclusive = mode.includes("x") ? O.EXCL : 0;
  return access | O.CREAT | exclusive | (mode[0] === "w" ? O.TRUNC : O.APPEND);
}

function close(call: Call, number: number): number {
  call.machine.library.files.open[number] = undefined;
  return 0;
}

/** Gives the new position, or -1. */
function seek(call: Call, descriptor: Descriptor, offset: number, whence: number): number {
  if (descriptor.console !== undefined) return fail(call, "ESPIPE");
  const position = ([0, descriptor.tell(), descriptor.content.size][whence] ?? NaN) + offset;
  if (!(position >= 0)) return fail(call, "EINVAL");
  descriptor.moveTo(position);
  return position;
}

function readInto(call: Call, descriptor: Descriptor, address: number, count: number): number {
  const bytes = descriptor.read(count);
  call.putBytes(address, bytes);
  return bytes.length;
}

function remove(call: Call): number {
  return call.machine.library.files.named.delete(call.string(0)) ? 0 : fail(call, "ENOENT");
}

type Use = (call: Call, descriptor: Descriptor) => ReturnType<Native>;

/** A function whose argument number `at` is a stream. */
const onStream =
  (at: number, use: Use): Native =>
  (call) =>
    use(call, streamAt(call, call.number(at)));

/** A function whose first argument is a descriptor. */
const onDescriptor =
  (use: Use): Native =>
  (call) => {
    const descriptor = call.machine.library.files.open[call.number(0)];
    return descriptor === undefined ? fail(call, "EBADF") : use(call, descriptor);
  };

const getCharacter = onStream(0, (_, stream) => stream.next() ?? EOF);
const seekStream = onStream(0, (call, stream) =>
  Math.min(0, seek(call, stream, call.number(1), call.number(2))),
);
const tellStream = onStream(0, (call, stream) =>
  stream.console === undefined ? stream.tell() : fail(call, "ESPIPE"),
);

export const files: Natives = {
  fopen(call) {
    const number = openFile(call, call.string(0), flagsOf(call.string(1)));
    const stream = call.machine.library.files.open[number];
    if (stream?.mode.append && !stream.mode.read) stream.moveTo(stream.content.size);
    return streamOf(number);
  },
  tmpfile(call) {
    const content = { bytes: Buffer.alloc(0), size: 0 };
    return streamOf(install(call, content, { read: true, write: true, append: false }));
  },
  fdopen: (call) => streamOf(Number(onDescriptor(() => call.number(0))(call))),
  fileno: onStream(0, (call) => numberOf(call.number(0))),
  fclose: onStream(0, (call) => close(call, numberOf(call.number(0)))),
  fflush: (call) => (call.int(0) === 0 ? 0 : onStream(0, () => 0)(call)),
  setbuf: onStream(0, () => NOTHING),
  setvbuf: onStream(0, () => 0),
  remove,
  unlink: remove,
  rename(call) {
    const { named } = call.machine.library.files;
    const content = named.get(call.string(0));
    if (content === undefined) return fail(call, "ENOENT");
    named.delete(call.string(0));
    named.set(call.string(1), content);
    return 0;
  },

  fgetc: getCharacter,
  getc: getCharacter,
  getchar: (call) => streamAt(call, STREAMS.stdin).next() ?? EOF,
  ungetc: onStream(1, (call, stream) => {
    if (call.number(0) === EOF) return EOF;
    stream.putBack(call.number(0) & 0xff);
    return call.number(0) & 0xff;
  }),
  fgets: onStream(2, (call, stream) => {
    const most = call.number(1) - 1;
    const line = stream.read(most, "\n");
    if (most < 0 || (most > 0 && line === "")) return 0;
    call.putBytes(call.number(0), `${line}\0`);
    return call.number(0);
  }),
  fread: onStream(3, (call, stream) => {
    const size = call.number(1);
    return size && Math.floor(readInto(call, stream, call.number(0), size * call.number(2)) / size);
  }),
  fwrite: onStream(3, (call, stream) => {
    const size = call.number(1) * call.number(2);
    return writeTo(call, stream, call.bytes(call.number(0), size)) > 0 ? call.number(2) : 0;
  }),

  fseek: seekStream,
  fseeko: seekStream,
  ftell: tellStream,
  ftello: tellStream,
  rewind: onStream(0, (_, stream) => {
    stream.moveTo(0);
    stream.failed = false;
    return NOTHING;
  }),
  feof: onStream(0, (_, stream) => Number(stream.ended)),
  ferror: onStream(0, (_, stream) => Number(stream.failed)),
  clearerr: onStream(0, (_, stream) => {
    stream.ended = stream.failed = false;
    return NOTHING;
  }),

  open: (call) => openFile(call, call.string(0), call.number(1)),
  creat: (call) => openFile(call, call.string(0), flagsOf("w")),
  close: onDescriptor((call) => close(call, call.number(0))),
  read: onDescriptor((call, from) =>
    from.mode.read ? readInto(call, from, call.number(1), call.number(2)) : fail(call, "EBADF"),
  ),
  write: onDescriptor((call, to) => writeTo(call, to, call.bytes(call.number(1), call.number(2)))),
  lseek: onDescriptor((call, file) => seek(call, file, call.number(1), call.number(2))),
  isatty: () => 0,
};
