import type { Provider } from "../../../core/api/language/provider";
import { headingCompletion } from "./heading-completion";
import { noteCompletion } from "./note-completion";
import { references } from "./references";
import { linkTargets } from "./targets";
export const providers: Provider[] = [headingCompletion, noteCompletion, linkTargets, { references }];
