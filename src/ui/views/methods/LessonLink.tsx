import type { ReactNode } from "react";
import { LESSONS, type LessonId } from "../../help/lessons.ts";

export function LessonLink({ id }: { id: LessonId }): ReactNode {
  const place = LESSONS.findIndex((lesson) => lesson.id === id);
  return (
    <a href={`#/lessons/${id}`}>
      Lesson {place + 1}: {LESSONS[place].title}
    </a>
  );
}
