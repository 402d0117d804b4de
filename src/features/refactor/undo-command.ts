import { changeCommand } from "../../core/api/shell/change-command";

export const undo = changeCommand({ summary: "Take back the vault's last change" }, "change.undo");
export const redo = changeCommand({ summary: "Make the last undone change again" }, "change.redo");
