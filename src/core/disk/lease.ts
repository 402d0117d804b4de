// One holding of a lock, and the writes that end with it.
//
// A process can be suspended between looking at its lock and writing, so a look is not enough. Each lease
// has an empty folder, its fence, and names a file by a path that enters the fence and leaves it again:
// /state/lock.TOKEN.fence/../../notes/a.md. Whoever takes the lock removes all other fences first. From
// then on the kernel itself refuses the old owner's writes, those already queued too.
import { randomBytes } from "node:crypto";
import sync from "node:fs";
import fs from "node:fs/promises";
import { basename, dirname, join, sep } from "node:path";
import { UserError } from "../errors";
import { HEARTBEAT_MS, readOwner, thisOwner } from "./lock-owner";

export class LockLost extends UserError {
  override message =
    "this Twill was held up for so long that another took its lock; the change was not made, so try again";
}

const LOOK_MS = 2;

export class Lease {
  private readonly token = randomBytes(6).toString("hex");
  private readonly fence: string;
  private readonly detour: string;
  private lastBeat = performance.now();
  private lastLook = Number.NEGATIVE_INFINITY;

  /** Puts up the fence. The lock is not held before `claim`. */
  constructor(private readonly lock: string) {
    this.fence = join(sync.realpathSync.native(dirname(lock)), `${basename(lock)}.${this.token}.fence`);
    // Windows drops ".." without looking at the disk, so there `check` stands alone.
    this.detour = sep === "/" ? this.fence + "/..".repeat(this.fence.split("/").length - 1) : "";
    sync.mkdirSync(this.fence);
  }

  /** False if another claim came between. */
  claim(fenced: boolean): boolean {
    const [folder, staged] = [dirname(this.fence), join(this.fence, "owner")];
    const isRival = (name: string) =>
      name.startsWith(`${basename(this.lock)}.`) && name.endsWith(".fence") && !name.includes(this.token);
    try {
      for (const name of sync.readdirSync(folder).filter(isRival))
        sync.rmSync(this.detour + join(folder, name), { recursive: true, force: true, maxRetries: 3 });
      sync.writeFileSync(staged, JSON.stringify(thisOwner(this.token, fenced)));
      sync.renameSync(staged, this.lock);
      return true;
    } catch (error) {
      if (sync.existsSync(this.fence)) throw error;
      return false;
    }
  }

  get isHeld(): boolean {
    return sync.existsSync(this.fence) && readOwner(this.lock)?.token === this.token;
  }

  /** Not through the thread pool, where it would queue behind slow writes. */
  beat(): void {
    this.lastBeat = performance.now();
    try {
      sync.utimesSync(this.detour + this.lock, new Date(), new Date());
    } catch {
      // The lock is lost, which the next write reports.
    }
  }

  /** Throws LockLost. Call it just before a write that cannot go through `write`. */
  check(): void {
    if (!this.isHeld) throw new LockLost();
    this.lastLook = performance.now();
    if (performance.now() - this.lastBeat > HEARTBEAT_MS) this.beat();
  }

  release(): void {
    if (this.isHeld) sync.rmSync(this.detour + this.lock, { force: true });
    sync.rmSync(this.fence, { recursive: true, force: true });
  }

  /** Gives `work` a name for the absolute `path` that leads nowhere once the lock is lost. */
  async write<T>(path: string, work: (fenced: string) => Promise<T>): Promise<T> {
    // The fence guards each write. The look is for an older Twill, which takes the lock and leaves the fence.
    if (!this.detour || performance.now() - this.lastLook > LOOK_MS) this.check();
    try {
      return await work(this.detour + path);
    } catch (error) {
      this.check();
      if (!(error instanceof Error)) throw error;
      error.message = error.message.replaceAll(this.detour, "");
      if ("path" in error && typeof error.path === "string") error.path = error.path.replace(this.detour, "");
      throw error;
    }
  }

  rename(from: string, to: string): Promise<void> {
    return this.write(from, (source) => fs.rename(source, to));
  }

  copy(from: string, to: string, mode?: number): Promise<void> {
    return this.write(to, (target) => fs.copyFile(from, target, mode));
  }

  unlink(path: string): Promise<void> {
    return this.write(path, (file) => fs.unlink(file));
  }

  /** The file need not exist. */
  discard(path: string): Promise<void> {
    return this.write(path, (file) => fs.rm(file, { force: true }));
  }
}
