import type { CSSProperties, ReactNode } from "react";
import { CHART_COLOURS, levelColour } from "../../../display/charts/look.ts";
import type { Assignment } from "../../../simulation/population.ts";
import { useTheme } from "../../state/theme.ts";
import "./school-map.css";

interface SchoolMapProps {
  title: string;
  /** All the schools are of one size. */
  assignment: Assignment;
  /** How many of the two stages have been drawn. */
  stages: number;
}

export function breakfastSchools(plotLevel: Int32Array): string {
  return [...plotLevel.keys()].flatMap((school) => (plotLevel[school] ? school + 1 : [])).join(", ");
}

/** Who gets what. Breakfast shows as a fill as well as a hue, so the picture reads without colour. */
export function SchoolMap({ title, assignment, stages }: SchoolMapProps): ReactNode {
  const colours = CHART_COLOURS[useTheme()];
  const { plotLevel, unitLevel } = assignment;
  const size = unitLevel.length / plotLevel.length;
  const hues = { "--without": levelColour(colours, 0), "--with": levelColour(colours, 1) } as CSSProperties;
  const description = [
    `${plotLevel.length} schools of ${size} pupils.`,
    `Breakfast goes to schools ${breakfastSchools(plotLevel)}.`,
    "Half of the pupils in each school are tutored.",
  ].slice(0, stages + 1);
  return (
    <div className="school-map" style={hues}>
      <div className="row spread">
        <h2>{title}</h2>
        <p className="school-key" aria-hidden="true">
          <span>
            <i className="map-school" data-level="1" /> breakfast
          </span>
          <span>
            <i className="map-school" data-level="0" /> no breakfast
          </span>
          <span>
            <i className="map-pupil" data-level="1" /> tutored
          </span>
          <span>
            <i className="map-pupil" data-level="0" /> not tutored
          </span>
        </p>
      </div>
      <div className="map-schools" role="img" aria-label={description.join(" ")}>
        {[...plotLevel.entries()].map(([school, level]) => (
          <div
            key={school}
            className="map-school"
            data-level={stages > 0 ? level : undefined}
            style={{ "--turn": school } as CSSProperties}
          >
            {[...unitLevel.subarray(school * size, (school + 1) * size).entries()].map(([pupil, tutored]) => (
              <i key={pupil} className="map-pupil" data-level={stages > 1 ? tutored : undefined} />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
