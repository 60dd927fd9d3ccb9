// Small helpers for arrays of records.

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const unique = (values) => [...new Set(values)];
export const byId = (rows) => new Map(rows.map((row) => [row.id, row]));

export function groupBy(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return groups;
}
