// Writes the snapshot, with what editors are to show and fire.
import { MINUTE } from "../duration";
import { displayOf } from "./display";
import { writeStateFile } from "./files";
import { type Notice, SNAPSHOT_FILE, type Snapshot } from "./snapshot";

/** For an editor that is suspended. All of the last minute's are kept too, however many there are. */
const NOTICES_KEPT = 40;

export function post(snapshot: Snapshot, notice: Notice, now: number): void {
  const { notices } = snapshot;
  notices.push({ ...notice, serial: Math.max(now, (notices.at(-1)?.serial ?? 0) + 1) });
  snapshot.notices = notices.filter(
    ({ serial }, index) => index >= notices.length - NOTICES_KEPT || Math.abs(now - serial) < MINUTE,
  );
}

export function publish(snapshot: Snapshot, now: number): void {
  writeStateFile(SNAPSHOT_FILE, { ...snapshot, display: displayOf(snapshot.state, now, snapshot.settings) });
}
