package workloads;

import java.io.PrintWriter;
import java.io.StreamTokenizer;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reading players' scores with a tokenizer, and printing a league table. */
public class Scoring implements Workload {
  private final String results;

  public Scoring() {
    Inputs inputs = new Inputs();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 100000; i++) text.append(inputs.word()).append(' ').append(inputs.next(4000) / 4.0).append('\n');
    results = text.toString();
  }

  public long run() throws Exception {
    Map<String, DoubleSummaryStatistics> players = new HashMap<>();
    for (StreamTokenizer tokens = new StreamTokenizer(new StringReader(results)); tokens.nextToken() != StreamTokenizer.TT_EOF; ) {
      DoubleSummaryStatistics scores = players.computeIfAbsent(tokens.sval, name -> new DoubleSummaryStatistics());
      tokens.nextToken();
      scores.accept(tokens.nval);
    }
    List<String> table = new ArrayList<>(players.keySet());
    table.sort(Comparator.comparingDouble((String name) -> -players.get(name).getSum()).thenComparing(String.CASE_INSENSITIVE_ORDER));
    StringWriter text = new StringWriter();
    try (PrintWriter out = new PrintWriter(text)) {
      for (String name : table) out.append(name).append('\t').println(players.get(name).getMax());
    }
    return text.toString().hashCode();
  }
}
