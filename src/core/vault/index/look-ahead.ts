// While the host still lists a large vault, the thread compares the files that the index already knows with their
// rows. That holds only for a folder that was watched by then, so each page's folders are named before it is compared.
import { folderOf } from "../files";
import { IdSet } from "./id-set";
import type { Database } from "./sqlite";
import { stampAt } from "./stamp";

const PAGE = 2000;

export class LookAhead {
  /** The rows whose files were as they say. */
  readonly unchanged = new IdSet();
  private page: { ids: number[]; paths: string[]; stamps: string[] } = { ids: [], paths: [], stamps: [] };

  constructor(
    private readonly db: Database,
    private readonly root: string,
  ) {}

  /** Compares the page whose folders it named last, and names those of the next. There are none at the end. */
  step(): string[] {
    const { ids, paths, stamps } = this.page;
    ids.forEach((id, at) => {
      if (stamps[at] === stampAt(`${this.root}/${paths[at]}`)) this.unchanged.add(id);
    });
    const next = this.db.get<[string]>(
      `SELECT json_object('ids', json_group_array(id), 'paths', json_group_array(path), 'stamps', json_group_array(stamp))
       FROM (SELECT id, path, stamp FROM notes WHERE path > ? ORDER BY path LIMIT ${PAGE})`,
      paths.at(-1) ?? "",
    ) as [string];
    this.page = JSON.parse(next[0]);
    return [...new Set(this.page.paths.map(folderOf))];
  }
}
