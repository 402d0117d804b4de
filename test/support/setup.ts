// Every test gets its own home and XDG folders, which its child processes inherit.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach } from "vitest";

process.env.TZ = "UTC";

beforeEach(({ onTestFinished }) => {
  const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "twill-")));
  process.env.HOME = home;
  for (const kind of ["CONFIG", "DATA", "STATE", "CACHE"]) {
    process.env[`XDG_${kind}_HOME`] = join(home, kind.toLowerCase());
  }
  for (const name of ["TWILL_DIR", "NVIM", "DISPLAY", "WAYLAND_DISPLAY", "DBUS_SESSION_BUS_ADDRESS"]) {
    delete process.env[name];
  }
  // These hooks run last to first, so processes have ended before their folder goes.
  onTestFinished(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }), 60_000);
});
