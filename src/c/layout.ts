// Where gcc puts the members of a struct or union, on the System V and ARM EABI targets.
import type { Target } from "./target.js";
import { alignOf, sizeOf, type CType } from "./types.js";

export interface MemberRequest {
  /** As declared, also for a bit-field. */
  readonly type: CType;
  readonly named: boolean;
  readonly width: number | undefined;
  readonly packed: boolean;
  /** From `aligned` or `_Alignas`, or 0. */
  readonly aligned: number;
}

export interface RecordRequest {
  readonly isUnion: boolean;
  readonly packed: boolean;
  readonly aligned: number;
  /** The limit that `#pragma pack` puts on the alignment of members, or 0. */
  readonly pack: number;
}

export interface Placement {
  readonly bitOffset: number;
  readonly align: number;
}

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

export function layOut<Member extends MemberRequest>(
  target: Target,
  record: RecordRequest,
  members: readonly Member[],
): { placed: (Placement & { member: Member })[]; size: number; align: number } {
  let end = 0;
  let align = Math.max(1, record.aligned);
  const placed = members.map((member) => {
    const { width } = member;
    const from = record.isUnion ? 0 : end;
    const placement =
      width === undefined
        ? placeField(record, member, from)
        : placeBitField(record, member, width, from);
    if (width === undefined || member.named || target.unnamedBitFieldsAlign) {
      align = Math.max(align, placement.align);
    }
    end = Math.max(end, placement.bitOffset + (width ?? 8 * (sizeOf(member.type) ?? 0)));
    return { bitOffset: placement.bitOffset, align: placement.align, member };
  });
  return { placed, size: roundUp(end, 8 * align) / 8, align };
}

const limited = (align: number, { pack }: RecordRequest): number =>
  pack === 0 ? align : Math.min(align, pack);

function placeField(record: RecordRequest, member: MemberRequest, from: number): Placement {
  const natural = record.packed || member.packed ? 1 : alignOf(member.type);
  const align = limited(Math.max(natural, member.aligned), record);
  return { bitOffset: roundUp(from, 8 * align), align };
}

function placeBitField(
  record: RecordRequest,
  member: MemberRequest,
  width: number,
  from: number,
): Placement {
  const typeAlign = alignOf(member.type);
  if (width === 0) {
    // No kind of packing affects a bit-field of width 0.
    const align = Math.max(typeAlign, member.aligned);
    return { bitOffset: roundUp(from, 8 * align), align };
  }
  const packed = record.packed || member.packed;
  // gcc takes a bit-field that is a whole aligned word for an ordinary member of that width.
  const isWord = width >= 8 && (width & (width - 1)) === 0 && from % width === 0 && !packed;
  const own = limited(Math.max(member.aligned, isWord ? width / 8 : 0), record);
  let bitOffset = own === 0 ? from : roundUp(from, 8 * own);
  if (!packed && !isWord && record.pack === 0) {
    // It may not touch more units of its type's alignment than an object of that type does.
    const unit = 8 * typeAlign;
    const touched = Math.ceil(((bitOffset % unit) + width) / unit);
    const allowed = Math.floor((sizeOf(member.type) ?? 0) / typeAlign);
    if (touched > allowed) bitOffset = roundUp(bitOffset, unit);
  }
  const natural = record.pack === 0 && packed ? 1 : limited(typeAlign, record);
  return { bitOffset, align: Math.max(own, natural) };
}
