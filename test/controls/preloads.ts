// Node flags that change a command's surroundings from inside it, where a test could not time or arrange that from outside.

export const preloading = (source: string): string => `--import=data:text/javascript,${encodeURIComponent(source)}`;

/** The process gets SIGKILL halfway through the first file that it writes, other than V8's code cache. */
export const KILLED_WHILE_WRITING = preloading(`
  import fs from "node:fs";
  const write = fs.writeFileSync;
  fs.writeFileSync = (file, contents, options) => {
    if (String(file).endsWith(".code-cache")) return write(file, contents, options);
    write(file, contents.slice(0, contents.length >> 1), options);
    process.kill(process.pid, "SIGKILL");
  };
`);
