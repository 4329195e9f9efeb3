// The memory that a method is compiled in. Typed arrays take longer to allocate than a small method takes to compile,
// so the methods of one conversion use the same columns and lists in turn.
import { MIN_LENGTH, enlarged, type Column } from "./column.js";
import { List } from "./list.js";
import { Lists } from "./lists.js";

export class Arena {
  private readonly arrays: Int32Array[] = [];
  private readonly singleLists: List[] = [];
  private readonly rowLists: Lists[] = [];
  /** How many of each are in use. */
  private arraysLent = 0;
  private singleListsLent = 0;
  private rowListsLent = 0;

  /** Runs `action`, and then takes back what it was given. */
  lendTo<T>(action: () => T): T {
    const { arraysLent, singleListsLent, rowListsLent } = this;
    try {
      return action();
    } finally {
      this.arraysLent = arraysLent;
      this.singleListsLent = singleListsLent;
      this.rowListsLent = rowListsLent;
    }
  }

  /** Its rows hold whatever their last user left, until they are written. */
  column<Key extends number, Value extends number>(length: number): Column<Key, Value> {
    const { arrays } = this;
    const place = this.arraysLent++;
    if (place === arrays.length || arrays[place].length < length) {
      arrays[place] = new Int32Array(Math.max(length, MIN_LENGTH));
    }
    return arrays[place] as Column as Column<Key, Value>;
  }

  filled<Key extends number, Value extends number>(length: number, value: number): Column<Key, Value> {
    const column = this.column<number, number>(length);
    for (let i = 0; i < length; i++) column[i] = value;
    return column as Column<Key, Value>;
  }

  /** What to use in place of `column` from now on: the same values, and room for `length`. */
  grown<T extends Column>(column: T, length: number): T {
    const array = column as Column as Int32Array;
    if (array.length >= length) return column;
    return (this.arrays[this.arrays.indexOf(array)] = enlarged(array, length)) as Column as T;
  }

  /** An empty list. */
  list<Item extends number>(): List<Item> {
    if (this.singleListsLent === this.singleLists.length) this.singleLists.push(new List());
    const list = this.singleLists[this.singleListsLent++];
    list.length = 0;
    return list as List<Item>;
  }

  /** An empty list for each of the first `owners` rows. */
  lists<Owner extends number, Item extends number>(owners = 0): Lists<Owner, Item> {
    if (this.rowListsLent === this.rowLists.length) this.rowLists.push(new Lists());
    const lists = this.rowLists[this.rowListsLent++];
    lists.reset(owners);
    return lists as Lists<Owner, Item>;
  }
}
