// The VM's part in Lookup.defineHiddenClass. LookupDefinitions.java has already given the class a name of its own.
import type { Ref } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";

export const hiddenClassNatives: Natives = (vm) => ({
  hide(mirror: Ref, nestHost: Ref, classData: Ref) {
    const cls = classOf(mirror);
    cls.hiddenIn = classOf(nestHost);
    const { c: classClass } = vm.mirrorOf(cls);
    classClass.field("classData").set(mirror, classData);
    classClass.field("name").set(mirror, null);
  },
});
