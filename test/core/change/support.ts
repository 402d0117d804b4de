// What the property tests of references spell for themselves.
export const TITLES = ["Kiln", "Cooling", "Bob's glaze", "Crème 2"];
export const slug = (title) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, "")
    .replaceAll(" ", "-");
export const url = (path) => encodeURI(path).replaceAll("'", "%27");
