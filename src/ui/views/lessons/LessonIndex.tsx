import type { ReactNode } from "react";
import { LESSONS } from "../../help/lessons.ts";
import "./lesson-index.css";

export function LessonIndex(): ReactNode {
  return (
    <div className="page lesson-index">
      <h1>Eight short lessons on split-plots</h1>
      <p className="soft">
        One simulated trial runs through them all. Some schools serve a free breakfast, and inside every school some
        pupils get tutoring. Because the schools are made up, we know the true effects, and can watch each method find
        them or miss.
      </p>
      <ol>
        {LESSONS.map(({ id, title, question }) => (
          <li key={id}>
            <a href={`#/lessons/${id}`}>{title}</a>
            <p className="soft">{question}</p>
          </li>
        ))}
      </ol>
      <p className="soft">
        Each lesson has a projector view for teaching, and a link of its own. Words are explained in the{" "}
        <a href="#/methods/glossary">glossary</a>, and the formulas are under <a href="#/methods">Methods</a>.
      </p>
    </div>
  );
}
