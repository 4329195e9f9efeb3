package workloads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Random;

/** Shuffling, merging and pruning lists of songs, with a history to undo from. */
public class Playlists implements Workload {
  private final List<String> songs = Arrays.asList(new Inputs().text(30000).split("\\s"));

  public long run() {
    Random random = new Random(3);
    Deque<List<String>> history = new ArrayDeque<>();
    long sum = 0;
    for (int start = 0; start + 200 < songs.size(); start += 60) {
      List<String> list = new ArrayList<>(new LinkedHashSet<>(songs.subList(start, start + 200)));
      Collections.shuffle(list, random);
      Collections.rotate(list, 17);
      if (history.size() == 10) list.removeAll(history.removeLast().subList(0, 20));
      history.push(Collections.unmodifiableList(new ArrayList<>(list)));
      LinkedList<String> queue = new LinkedList<>(list);
      queue.removeIf(song -> song.contains("vik"));
      list.sort(String.CASE_INSENSITIVE_ORDER);
      for (String song : queue) sum = 31 * sum + Collections.binarySearch(list, song, String.CASE_INSENSITIVE_ORDER);
    }
    return sum;
  }
}
