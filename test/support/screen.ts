/** What a terminal would show, kept from Neovim's redraw events. */
export class Screen {
  private cells = [];
  private shown = "";
  flushes = 0;

  get text() {
    return this.shown;
  }

  redraw(batches) {
    for (const [event, ...calls] of batches) {
      for (const args of calls) this[event]?.(...args);
    }
  }

  grid_resize(_grid, width, height) {
    this.cells = Array.from({ length: height }, () => Array(width).fill(" "));
  }

  grid_clear() {
    for (const row of this.cells) row.fill(" ");
  }

  grid_line(_grid, row, start, cells) {
    let col = start;
    for (const [text, _highlight, repeat = 1] of cells) {
      this.cells[row].fill(text, col, col + repeat);
      col += repeat;
    }
  }

  grid_scroll(_grid, top, bottom, left, right, rows) {
    const before = this.cells.map((row) => row.slice(left, right));
    for (let row = Math.max(top, top - rows); row < Math.min(bottom, bottom - rows); row++) {
      this.cells[row].splice(left, right - left, ...before[row + rows]);
    }
  }

  flush() {
    this.flushes++;
    this.shown = this.cells.map((row) => row.join("").trimEnd()).join("\n");
  }
}
