import type { Provider } from "../../../core/api/language/provider";
import { citations } from "../../bib/language";
import { problems } from "../../check/language";
import { tagCompletion } from "../../tags/language";
import { headingCompletion } from "./heading-completion";
import { noteCompletion } from "./note-completion";
import { links } from "./targets";

/** In the order that they are asked. A new one is a file beside this and a line here. */
export const providers: Provider[] = [
  headingCompletion,
  noteCompletion,
  tagCompletion,
  links,
  citations,
  problems,
];
