/** The options that each value of `preset` stands for. */
export const PRESETS = new Map<unknown, object>([
  ["twill", { file_type: "markdown", link_style: "path" }],
  ["denote", { file_type: "org", link_style: "id" }],
]);
