// V8 flags, which a launcher sets before it compiles any of our code. Only flags that V8 reads as it goes belong here:
// the heap has its size by then.

export const VM_FLAGS: readonly string[] = [
  // A virtual call is a property load on the receiver. V8 stops inlining it after four classes, which Java soon passes.
  "--max-valid-polymorphic-map-count=16",
];
