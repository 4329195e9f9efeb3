// Observes all the methods that a pattern matches, in classes that are loaded and in those to come.
import { isHiddenFrame } from "../../natives/lang/throwable.js";
import type { JavaClass, Method } from "../../vm/index.js";
import { classSpellings, matchesGlob, memberSpellings } from "../name-pattern.js";
import type { Bridge } from "./bridge.js";
import type { Observer } from "./types.js";

function matchingMethods(pattern: string, cls: JavaClass): Method[] {
  // The library's own classes are traced only by a pattern that begins to name them, so that `*` means the app.
  const start = pattern.split("*")[0];
  const spellings = classSpellings(cls.descriptor);
  const mayMatch = spellings.some((each) => each.startsWith(start) || start.startsWith(each));
  if (!mayMatch || (cls.loader.isBoot && start.length < 2)) return [];
  const isWholeClass = spellings.some((each) => matchesGlob(pattern, each));
  const matches = ({ name, descriptor }: Method): boolean =>
    memberSpellings({ owner: cls.descriptor, name, descriptor }).some((each) => matchesGlob(pattern, each));
  return cls.methods.filter(
    (method) => !method.isAbstract && !isHiddenFrame(method) && (isWholeClass || matches(method)),
  );
}

export function trace({ guest: { vm }, hooks }: Bridge, pattern: string, observer: Observer): () => void {
  const stops: (() => void)[] = [];
  const attach = (cls: JavaClass): void => {
    for (const method of matchingMethods(pattern, cls)) stops.push(hooks.observe(method, observer));
  };
  for (const cls of new Set([...vm.loaders].flatMap((loader) => [...loader.classes.values()]))) attach(cls);
  vm.classObservers.add(attach);
  return () => {
    vm.classObservers.delete(attach);
    for (const stop of stops.splice(0)) stop();
  };
}
