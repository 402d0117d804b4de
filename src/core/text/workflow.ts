// To-dos are notes with one of two ordinary tags.
import { UserError } from "../errors";
import { type SlugStyle, slugger } from "./slug";

export type TodoState = "todo" | "done" | null;

export class Workflow {
  private readonly todo: string;
  private readonly done: string;
  /** A name may then spell a word in another way. */
  private readonly hasAccents: boolean;

  constructor({ workflow: words, names }: { workflow: { todo: string; done: string }; names: SlugStyle }) {
    const { slugTag } = slugger(names);
    [this.todo, this.done] = [slugTag(words.todo), slugTag(words.done)];
    this.hasAccents = /[^ -~]/.test(this.todo + this.done);
    if (this.todo === this.done)
      throw new UserError(`workflow.todo and workflow.done are both "${this.todo}"`);
  }

  /** A note with both tags is done. */
  stateOf(tags: readonly string[]): TodoState {
    const has = (wanted: string) =>
      tags.includes(wanted) || (this.hasAccents && tags.some((tag) => tag.normalize("NFC") === wanted));
    return has(this.done) ? "done" : has(this.todo) ? "todo" : null;
  }

  /** No tag, to do, done, no tag. */
  next(tags: string[]): { state: TodoState; tag: string | null; tags: string[] } {
    const now = this.stateOf(tags);
    const state = now === null ? "todo" : now === "todo" ? "done" : null;
    const tag = state && this[state];
    const others = tags.filter((other) => this.stateOf([other]) === null);
    return { state, tag, tags: tag ? [...others, tag] : others };
  }
}
