// The roles of a table's columns, as its menus show and change them.

import type { Reading } from "../../core/types";
import { POINTS, UNUSED } from "../../text/flags";

type Table = Pick<Reading, "header" | "roles" | "columns">;

/** What the core takes for a column: its heading if that is the only one, and else its number. */
function nameOf(header: string[], column: number): string {
  const heading = header[column] ?? "";
  const namesakes = header.filter((other) => other.toLowerCase() === heading.toLowerCase());
  return namesakes.length === 1 && !/^(none)?$|,/.test(heading) ? heading : String(column + 1);
}

/** The core gives each column one role, which for points is x. */
export function menuRoles({ roles, columns }: Table): string[] {
  const hasPoints = "y" in columns && !roles.includes("y");
  return roles.map((role) => (hasPoints && role === "x" ? POINTS : (role ?? UNUSED)));
}

function coreRoles(menuRole: string): string[] {
  if (menuRole === UNUSED) return [];
  return menuRole === POINTS ? ["x", "y"] : [menuRole];
}

/** The choices for the roles that change. A column displaces the one that had its role, unless it is another tip's,
 * holds further points or names runs too. */
export function withRole(table: Table, column: number, choice: string): Record<string, string> {
  const before = menuRoles(table);
  const role = choice.replace("+", "");
  const namesakes = before.filter((other) => other === role).length;
  const joins = role !== choice || role === "trial" || namesakes > (role === POINTS ? 0 : 1);
  const isDisplaced = (other: string): boolean => !joins && coreRoles(other).some((it) => coreRoles(role).includes(it));
  const after = before.map((other, index) => (index === column ? role : isDisplaced(other) ? UNUSED : other));
  const namesFor = (core: string): string =>
    after.flatMap((other, index) => (coreRoles(other).includes(core) ? [nameOf(table.header, index)] : [])).join(",") ||
    "none";
  const changed = [role, ...before.filter((other, index) => other !== after[index])].flatMap(coreRoles);
  return Object.fromEntries(changed.map((core) => [core, namesFor(core)]));
}
