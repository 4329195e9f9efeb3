// A list of integers for each row of a table, all in one array. A list that outgrows its room moves to the end of that
// array with twice as much, so at most as much is left behind as is in use.
import { MIN_LENGTH, enlarged, swapRows, type Column } from "./column.js";
import { bisect } from "./list.js";

export class Lists<Owner extends number = number, Item extends number = number> {
  /** By owner: where its items start, how many there are, and how many would fit. */
  private starts: Int32Array = new Int32Array(MIN_LENGTH);
  private lengths: Int32Array = new Int32Array(MIN_LENGTH);
  private rooms: Int32Array = new Int32Array(MIN_LENGTH);
  private items: Int32Array = new Int32Array(MIN_LENGTH);
  private used = 0;

  /** Leaves an empty list for each of the first `owners` rows. Any other has none until it is opened. */
  reset(owners: number): void {
    this.used = 0;
    if (owners > this.starts.length) this.makeRoomFor(owners);
    const { starts, lengths, rooms } = this;
    for (let owner = 0; owner < owners; owner++) starts[owner] = lengths[owner] = rooms[owner] = 0;
  }

  private makeRoomFor(owners: number): void {
    this.starts = enlarged(this.starts, owners);
    this.lengths = enlarged(this.lengths, owners);
    this.rooms = enlarged(this.rooms, owners);
  }

  /** Gives `owner` a new, empty list. */
  open(owner: Owner, room: number): void {
    if (owner >= this.starts.length) this.makeRoomFor(owner + 1);
    this.starts[owner] = this.used;
    this.lengths[owner] = 0;
    this.rooms[owner] = room;
    this.used += room;
    if (this.used > this.items.length) this.items = enlarged(this.items, this.used);
  }

  length(owner: Owner): number {
    return this.lengths[owner];
  }

  at(owner: Owner, place: number): Item {
    return this.items[this.starts[owner] + place] as Item;
  }

  set(owner: Owner, place: number, item: Item): void {
    this.items[this.starts[owner] + place] = item;
  }

  last(owner: Owner): Item {
    return this.at(owner, this.length(owner) - 1);
  }

  endsWith(owner: Owner, item: Item): boolean {
    return this.length(owner) > 0 && this.last(owner) === item;
  }

  /** Drops items from the end, or adds some that have yet to be set. */
  resize(owner: Owner, length: number): void {
    if (length > this.rooms[owner]) this.move(owner, length);
    this.lengths[owner] = length;
  }

  private move(owner: Owner, length: number): void {
    const from = this.starts[owner];
    const kept = this.lengths[owner];
    this.open(owner, Math.max(length, 2 * this.rooms[owner]));
    const { items } = this;
    for (let i = 0, to = this.starts[owner]; i < kept; i++) items[to + i] = items[from + i];
  }

  push(owner: Owner, item: Item): void {
    const length = this.lengths[owner];
    if (length === this.rooms[owner]) this.move(owner, length + 1);
    this.lengths[owner] = length + 1;
    this.set(owner, length, item);
  }

  /** As `push`, unless `item` is the last already. */
  endWith(owner: Owner, item: Item): void {
    if (!this.endsWith(owner, item)) this.push(owner, item);
  }

  /** Moves the items from place `from` on so that they start at place `to`, which opens a gap or closes one. */
  shift(owner: Owner, from: number, to: number): void {
    const length = this.length(owner);
    this.resize(owner, length + to - from);
    const start = this.starts[owner];
    this.items.copyWithin(start + to, start + from, start + length);
  }

  /** Opens a list with these items. */
  assign(owner: Owner, items: readonly Item[]): void {
    this.open(owner, items.length);
    this.lengths[owner] = items.length;
    for (let i = 0; i < items.length; i++) this.set(owner, i, items[i]);
  }

  swap(one: Owner, other: Owner): void {
    swapRows(this.starts, one, other);
    swapRows(this.lengths, one, other);
    swapRows(this.rooms, one, other);
  }

  /** Replaces each of an owner's items by what `replacements` holds for it. */
  translate(owner: Owner, replacements: Column<Item, Item>): void {
    for (let i = 0; i < this.length(owner); i++) this.set(owner, i, replacements[this.at(owner, i)]);
  }

  /** For a list in ascending order. */
  countBelow(owner: Owner, limit: number): number {
    const start = this.starts[owner];
    return bisect(this.items, start, start + this.length(owner), limit) - start;
  }

  toArray(owner: Owner): Item[] {
    const items: Item[] = [];
    for (let i = 0; i < this.length(owner); i++) items.push(this.at(owner, i));
    return items;
  }
}
