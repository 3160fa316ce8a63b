// The script for completion in bash, made from the declarations of the commands.
import type { Command, Option } from "commander";

const flagsOf = ({ short, long }: Option): string[] => [short ?? [], long ?? []].flat();

const offer = (pattern: string, words: readonly string[]): string =>
  `    ${pattern}) words='${words.join(" ")}' ;;`;

export function bashCompletion(cairn: Command): string {
  const values = cairn.commands.flatMap((command) => [
    offer(`${command.name()},*,-*`, [...command.options.flatMap(flagsOf), "--help"]),
    ...command.options.flatMap(({ long, argChoices }) =>
      argChoices ? offer(`${command.name()},${long},*`, argChoices) : [],
    ),
    ...command.registeredArguments.flatMap(({ argChoices }) =>
      argChoices ? offer(`${command.name()},${command.name()},*`, argChoices) : [],
    ),
  ]);
  return `_cairn() {
  local word="\${COMP_WORDS[COMP_CWORD]}" words=''
  case "\${COMP_WORDS[1]},\${COMP_WORDS[COMP_CWORD-1]},$word" in
${values.join("\n")}
  esac
  [ "$COMP_CWORD" -gt 1 ] || words='${cairn.commands.map((command) => command.name()).join(" ")}'
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _cairn cairn
`;
}
