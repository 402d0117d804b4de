import { pasteMethods } from "./paste";
import { searchMethods } from "./search";
import { templateMethods } from "./templates";
import { todoMethods } from "./todos";
import { viewMethods } from "./views";

export const writingMethods = {
  ...templateMethods,
  ...todoMethods,
  ...searchMethods,
  ...pasteMethods,
  ...viewMethods,
};
