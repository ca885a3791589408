import { parametersOf } from "../cells/declaration";
import { FUNCTIONS } from "../cells/registry";

/** The content of functions.json. `site` is the add-in's address, ending in a slash. */
export function functionsMetadata(site: string): object {
  return {
    // Lets an error in a range reach the readers, which say which cell holds it.
    allowErrorForDataTypeAny: true,
    functions: FUNCTIONS.map((declaration) => ({
      id: declaration.name,
      name: declaration.name,
      description: declaration.summary,
      helpUrl: `${site}help/${declaration.name}.html`,
      // Any stricter type would have Excel turn a blank into 0, or refuse text without saying why.
      parameters: parametersOf(declaration).map(({ name, help, optional }) => ({
        name,
        description: help,
        type: "any",
        dimensionality: "matrix",
        ...(optional && { optional }),
      })),
      result: { dimensionality: "matrix" },
      // The address labels a calculation in the task pane.
      ...(!declaration.immediate && { options: { cancelable: true, requiresAddress: true } }),
    })),
  };
}
