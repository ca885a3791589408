import { SearchBox } from "@fluentui/react-components";
import { Fragment, type ReactElement, useEffect, useRef, useState } from "react";
import type { Category, Declaration } from "../../cells/declaration";
import { FUNCTIONS } from "../../cells/registry";
import { FunctionPage } from "./function-page";
import { searchFunctions } from "./search";

const CATEGORIES: readonly Category[] = ["Options pricing", "Probabilities", "Integrals", "Points"];

function groupsFor(query: string): (readonly [string, readonly Declaration[]])[] {
  if (query.trim() === "")
    return CATEGORIES.map((name) => [name, FUNCTIONS.filter(({ category }) => category === name)]);
  const found = searchFunctions(FUNCTIONS, query);
  return [[found.length > 0 ? `${found.length} found` : "No function matches", found]];
}

export function FunctionsTab(): ReactElement {
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState<Declaration>();
  const opener = useRef<HTMLElement>(null);
  // Coming back from a function returns the keyboard to its place in the list.
  useEffect(() => {
    if (!chosen) opener.current?.focus();
  }, [chosen]);

  return (
    <>
      {chosen && <FunctionPage declaration={chosen} onBack={() => setChosen(undefined)} />}
      <div className="stack" hidden={chosen !== undefined}>
        <SearchBox
          className="search"
          aria-label="Search functions"
          placeholder="Search functions"
          value={query}
          onChange={(_, { value }) => setQuery(value)}
        />
        {groupsFor(query).map(([heading, functions]) => (
          <Fragment key={heading}>
            <h2>{heading}</h2>
            <ul className="list">
              {functions.map((declaration) => (
                <li key={declaration.name}>
                  <button
                    type="button"
                    onClick={({ currentTarget }) => {
                      opener.current = currentTarget;
                      setChosen(declaration);
                    }}
                  >
                    <strong>{declaration.name}</strong> <span className="hint clamped">{declaration.summary}</span>
                  </button>
                </li>
              ))}
            </ul>
          </Fragment>
        ))}
      </div>
    </>
  );
}
