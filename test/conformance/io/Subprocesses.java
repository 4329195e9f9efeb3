package io;

import static support.Out.failure;
import static support.Out.show;

import java.io.*;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.TimeUnit;
import support.Scratch;
import support.Threads;

public class Subprocesses {
  static ProcessBuilder shell(String script) {
    return new ProcessBuilder("sh", "-c", script);
  }

  static String text(InputStream in) throws IOException {
    return new String(in.readAllBytes()).trim().replace('\n', '|');
  }

  public static void main(String[] args) throws Exception {
    Process both = shell("echo out; echo err >&2; exit 3").start();
    show(both.waitFor(), text(both.getInputStream()), text(both.getErrorStream())); // expect: 3 out err
    show(text(shell("echo 1; echo 2 >&2; echo 3").redirectErrorStream(true).start().getInputStream())); // expect: 1|2|3
    show(text(new ProcessBuilder("printf", "[%s]", "a b", "", "$c").start().getInputStream())); // expect: [a b][][$c]
    show(failure(() -> new ProcessBuilder("no-such-program").start()).getClass(), System.getenv("PATH") != null);
    // expect: class java.io.IOException true

    Process cat = new ProcessBuilder("cat").start();
    Threads.start(() -> {
      try (OutputStream in = cat.getOutputStream()) {
        in.write(new byte[2_000_000]);
      }
    });
    show(cat.getInputStream().transferTo(OutputStream.nullOutputStream()), cat.onExit().get().exitValue());
    // expect: 2000000 0

    Process idle = new ProcessBuilder("sleep", "60").start();
    show(idle.waitFor(10, TimeUnit.MILLISECONDS), idle.toHandle().parent().get().equals(ProcessHandle.current()));
    // expect: false true
    idle.destroy();
    show(idle.waitFor(), idle.isAlive()); // expect: 143 false

    List<Process> line = ProcessBuilder.startPipeline(List.of(shell("echo b; echo a"), new ProcessBuilder("sort")));
    show(text(line.get(1).getInputStream())); // expect: a|b

    try (Scratch scratch = new Scratch()) {
      ProcessBuilder builder = shell("pwd; echo $WORD; cat").directory(scratch.file(""));
      builder.environment().put("WORD", "a=b");
      builder.redirectInput(Files.writeString(scratch.path("in"), "input").toFile()).redirectOutput(scratch.file("out"));
      show(builder.start().waitFor(), scratch.hide(Files.readAllLines(scratch.path("out"))));
      // expect: 0 [~, a=b, input]
    }
    shell("echo inherited").inheritIO().start().waitFor(); // expect: inherited
  }
}
