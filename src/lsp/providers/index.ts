import type { Provider } from "../provider";
import { citations } from "./citations";
import { headingCompletion } from "./heading-completion";
import { links } from "./links";
import { noteCompletion } from "./note-completion";
import { problems } from "./problems";
import { tagCompletion } from "./tag-completion";

/** In the order that they are asked. A new one is a file beside this and a line here. */
export const providers: Provider[] = [
  headingCompletion,
  noteCompletion,
  tagCompletion,
  links,
  citations,
  problems,
];
