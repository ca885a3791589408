import type { Declaration } from "../../cells/declaration";
import { NAMESPACE } from "../../cells/registry";

/** The functions that mention every word of the query: by name first, then by summary, then by the rest. */
export function searchFunctions(functions: readonly Declaration[], query: string): Declaration[] {
  const words =
    query
      .toUpperCase()
      .replace(`${NAMESPACE}.`, " ")
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  const rankOf = ({ name, summary, category, details }: Declaration): number =>
    [name, `${name} ${summary}`, `${name} ${summary} ${category} ${details ?? ""}`].findIndex((text) =>
      words.every((word) => text.toUpperCase().includes(word)),
    );
  return functions.filter((declaration) => rankOf(declaration) >= 0).sort((a, b) => rankOf(a) - rankOf(b));
}
