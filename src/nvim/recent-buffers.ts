// Each call names the buffers that are modified, which spares a question the way back to the editor.
import type { BufferReader, BufferText, OpenBuffer } from "../core/change/editor";

/** `state` differs whenever the text does. */
export interface ModifiedBuffer {
  path: string;
  state: string;
}

/** Later than this after a call, work is no longer its immediate answer, and asks the editor. */
const RECENT_MS = 50;

export class RecentBuffers implements BufferReader {
  private states = new Map<string, string>();
  private heardAt = Number.NEGATIVE_INFINITY;
  private readonly texts = new Map<string, { state: string; text: BufferText }>();

  constructor(private readonly editor: BufferReader) {}

  /** Without a list, what was heard before no longer holds. */
  hear(modified?: ModifiedBuffer[]): void {
    this.heardAt = modified ? performance.now() : Number.NEGATIVE_INFINITY;
    this.states = new Map(modified?.map(({ path, state }) => [path, state]));
    for (const [path, { state }] of this.texts) if (this.states.get(path) !== state) this.texts.delete(path);
  }

  async buffers(): Promise<OpenBuffer[]> {
    if (!this.isRecent) return this.editor.buffers();
    return [...this.states.keys()].map((path) => ({ path, modified: true }));
  }

  async read(paths: string[]): Promise<Map<string, BufferText>> {
    if (!this.isRecent) return this.editor.read(paths);
    const { states } = this;
    const known = paths.flatMap((path) => {
      const kept = this.texts.get(path);
      return kept ? [[path, kept.text] as const] : [];
    });
    const fresh = await this.editor.read(paths.filter((path) => !this.texts.has(path)));
    for (const [path, text] of fresh) {
      const state = states.get(path);
      // A text that is newer than its state is dropped by the next call.
      if (state && state === this.states.get(path)) this.texts.set(path, { state, text });
    }
    return new Map([...known, ...fresh]);
  }

  private get isRecent(): boolean {
    return performance.now() - this.heardAt < RECENT_MS;
  }
}
