import { type ReactNode, useState } from "react";
import type { Entry } from "../../help/entries/entry.ts";
import { GLOSSARY } from "../../help/entries.ts";
import { SECTIONS } from "../../help/sections.ts";
import { SearchBox } from "../../kit/SearchBox.tsx";
import { LessonLink } from "./LessonLink.tsx";
import { anchorOf, useArrival } from "./use-arrival.ts";

const ENTRIES = Object.entries<Entry>(GLOSSARY).sort(([, x], [, y]) => x.headword.localeCompare(y.headword, "en"));

/** So that a typed hyphen finds "Horvitz–Thompson", and "whole plot" finds "whole-plot". */
function simplified(words: string): string {
  return words.toLowerCase().replace(/[\s–-]+/g, "");
}

export function Glossary({ target }: { target?: string }): ReactNode {
  const [search, setSearch] = useState({ words: "", target });
  // Following a link to an entry clears the search, which might hide it.
  const words = search.target === target ? search.words : "";
  const found = ENTRIES.filter(([, { headword, meaning }]) =>
    simplified(headword + meaning).includes(simplified(words)),
  );
  useArrival(target);
  return (
    <article>
      <div className="row spread">
        <h1>Glossary</h1>
        <SearchBox placeholder="Find a word" value={words} onChange={(typed) => setSearch({ words: typed, target })} />
      </div>
      <p className="methods-lead" role="status">
        {found.length > 0 ? "The words of the app, without formulas." : `No entry has “${words}”.`}
      </p>
      <dl className="glossary">
        {found.map(([id, { headword, meaning, extension, section, lesson }]) => (
          <div key={id} id={anchorOf(id)} tabIndex={-1} aria-current={id === target ? "location" : undefined}>
            <dt>
              <a href={`#/methods/glossary/${id}`}>{headword}</a>{" "}
              {extension && <span className="badge accent">Extension</span>}
            </dt>
            <dd>
              <p>{meaning}</p>
              <p className="methods-links">
                <a href={`#/methods/${section}`}>Methods: {SECTIONS.find((one) => one.id === section)?.title}</a>
                {lesson && <LessonLink id={lesson} />}
              </p>
            </dd>
          </div>
        ))}
      </dl>
    </article>
  );
}
