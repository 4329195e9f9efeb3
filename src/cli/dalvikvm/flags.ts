// dalvikvm's own flags: a row each, from which both the parser and the help work.
import type { AssertionDirective } from "../../natives/index.js";
import { assignmentOf, countOf, flag, oneOf, pathOf, sizeOf, type Flag, type Invocation } from "./flag.js";

function assertionDirective(enable: boolean, target: string): AssertionDirective {
  const name = target.replaceAll("/", ".");
  if (name.endsWith("...")) return { enable, scope: "package", name: name.slice(0, -3) };
  return { enable, scope: name === "" ? "default" : "class", name };
}

const assertions = (enable: boolean) => (run: Invocation, target: string) =>
  run.assertions.push(assertionDirective(enable, target));
const systemAssertions = (enable: boolean) => (run: Invocation) =>
  run.assertions.push({ enable, scope: "system", name: "" });

function logTopics(run: Invocation, topics: string): void {
  for (const each of (topics || "class").split(",")) {
    const topic = each === "shutdown" ? undefined : oneOf(each, "class", "gc", "jni");
    run.logsClasses ||= topic === "class";
    if (topic === "gc") run.options.logsCollections = true;
    if (topic === "jni") run.jni.verbose = true;
  }
}

export const STANDARD_FLAGS: readonly Flag[] = [
  flag(
    ["-cp <paths>", "-classpath <paths>", "--class-path <paths>"],
    "DEX files, archives, folders and folder/*, split by colons",
    (run, paths) => (run.classPath = paths),
  ),
  flag("-jar <file>", "run the Main-Class of an archive, with its Class-Path", (run, path) => (run.jar = pathOf(path))),
  flag("-D<name>=<value>", "set a system property", (run, text) => run.properties.set(...assignmentOf(text))),
  flag(["-ea[:<class>|<package>...]", "-enableassertions[:...]"], "turn assertions on", assertions(true)),
  flag(["-da[:<class>|<package>...]", "-disableassertions[:...]"], "turn assertions off", assertions(false)),
  flag(["-esa", "-enablesystemassertions"], "turn assertions on in boot classes", systemAssertions(true)),
  flag(["-dsa", "-disablesystemassertions"], "turn assertions off in boot classes", systemAssertions(false)),
  flag("-verbose[:{class,gc,jni}]", "log classes, collections or native libraries", logTopics),
  flag("-showversion", "print the version, and go on", (run) => (run.showsVersion = true)),
  flag(["-version", "--version"], "print the version", (run) => (run.only = "version")),
  flag(["-help", "--help", "-h", "-?"], "print this", (run) => (run.only = "help")),
];

export const VM_FLAGS: readonly Flag[] = [
  flag(
    "-Xint[:{portable,fast,jit}]",
    "choose the execution mode: jit by default, fast if bare",
    ({ options }, mode) => {
      options.executionMode = oneOf(mode || "fast", "portable", "fast", "jit");
    },
  ),
  flag("-Xusejit:{true,false}", "ART's spelling of -Xint:jit and -Xint:fast", ({ options }, value) => {
    options.executionMode = oneOf(value, "true", "false") === "true" ? "jit" : "fast";
  }),
  flag("-Xjitthreshold:<count>", "compile a method after so many calls", ({ options }, count) => {
    options.jitThreshold = countOf(count);
  }),
  flag("-Xss<size>", "a thread's stack: 1m by default", ({ options }, size) => {
    options.stackBytes = sizeOf(size, "1k", "1g");
  }),
  flag("-Xms<size>", "the heap to start with", ({ options }, size) => {
    options.initialHeapBytes = sizeOf(size, "1m", "1024g");
  }),
  flag("-Xmx<size>", "the most that live objects may take: 1g by default", ({ options }, size) => {
    options.heapBytes = sizeOf(size, "2m", "1024g");
  }),
  flag("-XX:+DisableExplicitGC", "make System.gc do nothing", ({ options }) => (options.collectsOnRequest = false)),
  flag("-Xbootclasspath:<paths>", "replace the boot class path; @image is the built-in one", (run, paths) => {
    run.bootClassPath.middle = pathOf(paths).split(":");
  }),
  flag("-Xbootclasspath/a:<paths>", "append to the boot class path", (run, paths) =>
    run.bootClassPath.after.push(...pathOf(paths).split(":")),
  ),
  flag("-Xbootclasspath/p:<paths>", "prepend to the boot class path", (run, paths) =>
    run.bootClassPath.before.unshift(...pathOf(paths).split(":")),
  ),
];
