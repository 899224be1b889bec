import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.MMapDirectory;

/**
 * Counts the hits of the strategies in a file: {@code Searcher FOLDER FILE}. It warms the JVM. Then,
 * for each byte on standard input, it runs all and prints the hits and time of each in each style.
 */
final class Searcher {
  /** One strategy in one style. */
  private static final class Trial {
    final Clause strategy;
    final Clause.Style style;
    int hits;
    double seconds;

    Trial(Clause strategy, Clause.Style style) {
      this.strategy = strategy;
      this.style = style;
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "{\"hits\": %d, \"seconds\": %.9f}", hits, seconds);
    }
  }

  private static final List<Clause.Style> STYLES = List.of(Clause.Style.PHRASES, Clause.Style.INTERVALS);

  public static void main(String[] args) throws Exception {
    IndexSearcher.setMaxClauseCount(Integer.MAX_VALUE);
    List<IndexSearcher> searchers = open(args[0]);
    List<List<Trial>> trials = new ArrayList<>();
    for (Clause strategy : Clause.readSearches(new ByteArrayInputStream(Files.readAllBytes(Path.of(args[1]))))) {
      trials.add(STYLES.stream().map(style -> new Trial(strategy, style)).toList());
    }
    try (Shards shards = new Shards(searchers.size())) {
      WarmUp warmUp = WarmUp.of(() -> runAll(shards, searchers, trials));
      while (System.in.read() >= 0) {
        runAll(shards, searchers, trials);
        System.out.println("{\"versions\": " + Versions.json() + ", \"warm_up\": " + warmUp.json() + ", \"outcomes\": " + trials + "}");
      }
    }
  }

  private static void runAll(Shards shards, List<IndexSearcher> searchers, List<List<Trial>> trials) throws Exception {
    for (int style = 0; style < STYLES.size(); style++) {
      for (List<Trial> styles : trials) {
        Trial trial = styles.get(style);
        long start = System.nanoTime();
        trial.hits = shards.sum(shard -> count(searchers.get(shard), trial));
        trial.seconds = (System.nanoTime() - start) / 1e9;
      }
    }
  }

  private static int count(IndexSearcher searcher, Trial trial) throws IOException {
    return searcher.count(trial.strategy.query(searcher.getLeafContexts().get(0).reader(), trial.style));
  }

  private static List<IndexSearcher> open(String folder) throws IOException {
    List<IndexSearcher> searchers = new ArrayList<>();
    for (Path shard; Files.exists(shard = Path.of(folder, Integer.toString(searchers.size()))); ) {
      IndexSearcher searcher = new IndexSearcher(DirectoryReader.open(new MMapDirectory(shard)));
      searcher.setQueryCache(null);
      searchers.add(searcher);
    }
    return searchers;
  }
}
