import { pasteMethods } from "../../../../features/attachments/paste";
import { viewMethods } from "../../../../features/overview/index-pages";
import { searchMethods } from "../../../../features/search/streams";
import { todoMethods } from "../../../../features/tags/cycle";
import { templateMethods } from "../../../../features/templates/paths";

export const writingMethods = {
  ...templateMethods,
  ...todoMethods,
  ...searchMethods,
  ...pasteMethods,
  ...viewMethods,
};
