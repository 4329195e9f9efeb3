// V8 makes room for seventeen items on the first push to an array. Most lists of a block or a register hold one or two,
// and in a large method that room would be most of what the garbage collector has to copy. Lists of numbers
// stay away from here, as sharing these array literals would cost them their compact form.

/** The list with `item` added. A short one is replaced and not changed, so an empty one can be shared. */
export function appended<T extends object>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0], item];
  list.push(item);
  return list;
}

export function endsWith<T>(list: readonly T[], item: T): boolean {
  return list.length > 0 && list[list.length - 1] === item;
}

/** As `appended`, unless `item` is the last already. */
export function endingWith<T extends object>(list: T[], item: T): T[] {
  return endsWith(list, item) ? list : appended(list, item);
}
