// Output to the standard streams and to strings. There are no files, and no input.
import { Aggregate, Some, type Value } from "../values.js";
import type { Call, Native, Natives } from "./call.js";
import { format } from "./format.js";

/** A `FILE *` is one of these addresses, at which there is no object. */
export const STREAMS = { stdin: 0x8000, stdout: 0x8100, stderr: 0x8200 } as const;

/** Gives `result`, or declines a stream that it does not know. */
function put(call: Call, stream: number, bytes: string, result: number): number | undefined {
  if (stream !== STREAMS.stdout && stream !== STREAMS.stderr) return undefined;
  call.machine.print(stream === STREAMS.stdout ? "stdout" : "stderr", bytes);
  return result;
}

const putCharacter = (call: Call, stream: number): number | undefined =>
  put(call, stream, String.fromCharCode(call.number(0) & 0xff), call.number(0) & 0xff);

const bytesAt = (call: Call, address: number, count: number): string =>
  Buffer.from(call.source(address, count)).toString("latin1");

/** The address of the next argument of a `va_list`, which each target passes in its own way. */
function listedArguments(call: Call, index: number): number {
  let list = call.args[index] as Value;
  if (!(list instanceof Aggregate)) {
    const address = call.number(index);
    return call.machine.vaListIsArray ? Number(call.load(call.machine.pointer, address)) : address;
  }
  list = list.items[0] as Value;
  return Number(list instanceof Some ? list.value : list);
}

/** A function whose format is argument number `at`, and its twin that takes a `va_list`. */
function formatting(
  name: string,
  at: number,
  use: (call: Call, text: string) => number | undefined,
): Record<string, Native> {
  return {
    [name]: (call) => use(call, format(call, call.string(at), call.number(at + 1))),
    [`v${name}`]: (call) => use(call, format(call, call.string(at), listedArguments(call, at + 1))),
  };
}

export const stdio: Natives = {
  ...formatting("printf", 0, (call, text) => put(call, STREAMS.stdout, text, text.length)),
  ...formatting("fprintf", 1, (call, text) => put(call, call.number(0), text, text.length)),
  ...formatting("sprintf", 1, (call, text) => {
    call.putBytes(call.number(0), `${text}\0`);
    return text.length;
  }),
  ...formatting("snprintf", 2, (call, text) => {
    const size = call.number(1);
    if (size > 0) call.putBytes(call.number(0), `${text.slice(0, size - 1)}\0`);
    return text.length;
  }),
  puts(call) {
    const line = `${call.string(0)}\n`;
    return put(call, STREAMS.stdout, line, line.length);
  },
  fputs: (call) => put(call, call.number(1), call.string(0), 1),
  putchar: (call) => putCharacter(call, STREAMS.stdout),
  putc: (call) => putCharacter(call, call.number(1)),
  fputc: (call) => putCharacter(call, call.number(1)),
  fwrite(call) {
    const size = call.number(1) * call.number(2);
    return put(call, call.number(3), bytesAt(call, call.number(0), size), size && call.number(2));
  },
  write(call) {
    const stream = [0, STREAMS.stdout, STREAMS.stderr][call.number(0)] ?? 0;
    return put(call, stream, bytesAt(call, call.number(1), call.number(2)), call.number(2));
  },
  fflush: (call) => put(call, call.number(0) || STREAMS.stdout, "", 0),
  setbuf: (call) => put(call, call.number(0), "", 0),
  setvbuf: (call) => put(call, call.number(0), "", 0),
};
