// A calendar whose days are shaded by the time worked.
import { roundLengthText, SECOND } from "../duration";
import type { Group } from "./summary";

const SHADES = ["·", "░", "▒", "▓", "█"];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const LONGEST_WALL_CALENDAR = 62;

type Week = (Group | undefined)[];
type Shade = (day: Group) => string;

function weeksOf(days: Group[], weekStart: number): Week[] {
  const weekday = new Date(`${days[0]?.name}T00:00Z`).getUTCDay();
  const cells: Week = [...Array((weekday - weekStart + 7) % 7).fill(undefined), ...days];
  return Array.from({ length: Math.ceil(cells.length / 7) }, (_, week) =>
    cells.slice(week * 7, week * 7 + 7),
  );
}

const weekdayNames = (weekStart: number) => [...WEEKDAYS.slice(weekStart), ...WEEKDAYS.slice(0, weekStart)];

/** The month that starts in this week; the first week always names one. */
function monthOf(week: Week, isFirst: boolean): string {
  const day = week.find((one) => one?.name.endsWith("-01")) ?? (isFirst ? week.find(Boolean) : undefined);
  return MONTHS[Number(day?.name.slice(5, 7)) - 1] ?? "";
}

/** A row for each week. */
function wallCalendar(days: Group[], weekStart: number, shade: Shade): string[] {
  const cell = (day?: Group) =>
    day ? `${day.name.slice(8).replace(/^0/, " ")} ${shade(day).repeat(2)}` : "";
  const row = (label: string, cells: string[]) =>
    label.padEnd(5) + cells.map((text) => text.padEnd(7)).join("");
  const weeks = weeksOf(days, weekStart).map((week, index) =>
    row(monthOf(week, index === 0), week.map(cell)),
  );
  return [row("", weekdayNames(weekStart)), ...weeks];
}

/** A column for each week, so that a year fits in 80 columns. */
function yearStrip(days: Group[], weekStart: number, shade: Shade): string[] {
  const weeks = weeksOf(days, weekStart);
  let months = "";
  for (const [index, week] of weeks.entries()) {
    const month = monthOf(week, index === 0);
    if (month) months = (index > months.length ? months : "").padEnd(index) + month;
  }
  const rows = weekdayNames(weekStart).map((name, weekday) => {
    const cells = weeks.map((week) => week[weekday]).map((day) => (day ? shade(day) : " "));
    return `${name}  ${cells.join("")}`;
  });
  return [`${days[0]?.name.slice(0, 4)} ${months}`, ...rows, ""];
}

export function heatMap(days: Group[], weekStart: number): string[] {
  const most = days.reduce((highest, day) => Math.max(highest, day.work), 1);
  const shade: Shade = (day) => SHADES[Math.ceil((day.work / most) * (SHADES.length - 1))] ?? "";
  const years = [...new Set(days.map((day) => day.name.slice(0, 4)))];
  const lines =
    days.length <= LONGEST_WALL_CALENDAR
      ? [...wallCalendar(days, weekStart, shade), ""]
      : years.flatMap((year) =>
          yearStrip(
            days.filter((day) => day.name.startsWith(year)),
            weekStart,
            shade,
          ),
        );
  return [
    ...lines.map((line) => line.trimEnd()),
    `none ${SHADES.join(" ")} ${roundLengthText(most * SECOND)}`,
  ];
}
