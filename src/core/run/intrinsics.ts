// The functions that stand for constructs of C: see ../intrinsics.ts.
import type { Fn } from "../atoms.js";
import { type Intrinsic, STACK_ALIGNMENT } from "../intrinsics.js";
import { sizeOf, type Type } from "../types.js";
import { convert, floatFunction } from "./floats.js";
import type { Int } from "./integers.js";
import type { Machine } from "./machine.js";
import { illFormed, misuse } from "./outcome.js";
import { NOTHING, type Value } from "./values.js";
import { Layout } from "./views.js";

/** It gives `undefined` where the answer lies outside the program. */
export type Builtin = (args: Value[]) => Value | undefined;

export function intrinsicFunction(machine: Machine, f: Fn, intrinsic: Intrinsic): Builtin {
  // A volatile access outside every object goes to a device, which the interpreter does not have.
  const inObject = (type: Type, address: number): boolean =>
    address + sizeOf(type) <= (machine.state.memory.find(address)?.limit ?? -1);
  switch (intrinsic.kind) {
    case "float": {
      const operation = floatFunction(intrinsic.operation, intrinsic.format);
      return (args) => operation(args[0] as Int, args[1] as Int);
    }
    case "float-convert":
      return (args) => convert(intrinsic.from, intrinsic.to, args[0] as Int);
    case "volatile-read":
      return (args) => {
        const address = Number(args[0]);
        return inObject(f.result, address)
          ? machine.state.memory.load(f.result, address)
          : undefined;
      };
    case "volatile-write":
      return (args) => {
        const [address, type] = [Number(args[0]), f.parameters[1] as Type];
        if (!inObject(type, address)) return undefined;
        const { memory } = machine.state;
        if (memory.find(address)?.constant) misuse("invalid-pointer", "writes to a constant");
        memory.store(type, address, args[1] as Value);
        return NOTHING;
      };
    case "stack-allocate":
      return (args) => {
        const { memory } = machine.state;
        const block = memory.allocate("stack", Number(args[0]), STACK_ALIGNMENT, Layout.UNTYPED);
        machine.library.stackObjects.push(block);
        return block.base;
      };
    case "stack-release":
      return (args) => {
        const { stackObjects } = machine.library;
        const index = stackObjects.findLastIndex((block) => block.base === args[0]);
        if (index < 0) illFormed("a variable-length array is released twice");
        for (const block of stackObjects.splice(index).reverse())
          machine.state.memory.release(block);
        return NOTHING;
      };
    case "exit-handlers":
      return () => {
        const { exitHandlers } = machine.library;
        while (exitHandlers.length > 0) machine.callBack(exitHandlers.pop() as number, []);
        return NOTHING;
      };
    case "asm":
    case "indirect":
      return () => undefined;
  }
}
