(** The side conditions that rules may name.
    Written by [npm run generate:rules]; do not edit. *)
From Cairn Require Export Sides.Variables.
From Cairn Require Export Sides.Effects.
From Cairn Require Export Sides.Flow.
From Cairn Require Export Sides.Typing.
From Cairn Require Export Sides.Ranges.
From Cairn Require Export Sides.Decide.
From Cairn Require Export Sides.Substitute.
From Cairn Require Export Sides.Aggregates.
From Cairn Require Export Sides.Contracts.
