package undertone.app;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import undertone.app.cli.Cli;

/** A command, run in this JVM: its exit status and what it printed. */
public record Run(int status, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Cli.run(new PrintWriter(out, true), new PrintWriter(err, true), words);
    return new Run(status, out.toString(), err.toString());
  }
}
