package undertone.app.run;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import undertone.app.faults.RunFailedException;

/** What a run could not write, so that it does not end as if all were on the disk. */
final class Losses {
  private record Account(String stream, Supplier<String> loss) {}

  private final List<Account> accounts = new CopyOnWriteArrayList<>();

  /** At the end, the loss is asked for: a sentence about the stream, or an empty one. */
  void ask(String stream, Supplier<String> loss) {
    accounts.add(new Account(stream, loss));
  }

  void check() {
    List<String> sentences =
        accounts.stream()
            .filter(account -> !account.loss.get().isEmpty())
            .map(account -> account.stream + ": " + account.loss.get())
            .toList();
    if (!sentences.isEmpty()) {
      throw new RunFailedException(
          "the disk did not take everything. " + String.join("; ", sentences));
    }
  }
}
